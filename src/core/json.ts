import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { SourceText } from './source-text.ts';

/** The keys and indexes that lead from the top of some data to a value. */
export type KeyPath = PropertyKey[];

/** Parsed data that knows the offset of each value in its file. */
export interface LocatedData {
  value: unknown;
  offsetOf(path: KeyPath): number;
  /** Returns a value as its author wrote it, because `1.20` is not `1.2` when it names a version. */
  spellingOf(path: KeyPath): string | undefined;
}

const maxDepth = 100;

/** Parses strict JSON between two offsets of a file. Throws a located error, which calls the JSON `subject`. */
export function parseJson(source: SourceText, start: number, end: number, subject: string): LocatedData {
  const json = source.text.slice(start, end);
  refuseDeepNesting(source, start, json, subject);
  const errors: ParseError[] = [];
  const root = parseTree(json, errors, { disallowComments: true });
  const [first] = errors;
  if (first || !root) {
    const { offset, cause, help } = explain(json, first);
    throw source.error(start + offset, `${subject} ${cause}`, help);
  }
  const nodeAt = (path: KeyPath): Node | undefined => findNodeAtLocation(root, path as (string | number)[]);
  const offsetOf = (path: KeyPath): number => {
    const node = nodeAt(path);
    if (!node) return offsetOf(path.slice(0, -1));
    return start + (node.parent?.type === 'property' ? node.parent : node).offset;
  };
  return {
    value: JSON.parse(json),
    offsetOf,
    spellingOf(path) {
      const node = nodeAt(path);
      return node && json.slice(node.offset, node.offset + node.length);
    },
  };
}

function refuseDeepNesting(source: SourceText, start: number, json: string, subject: string): void {
  let depth = 0;
  for (const { 0: token, index } of json.matchAll(/"(?:[^"\\\n]|\\.)*"?|[[\]{}]/g)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth = Math.max(0, depth - 1);
    if (depth > maxDepth) throw source.error(start + index, `${subject} nests over ${maxDepth} deep`, 'Flatten it.');
  }
}

const syntaxErrors: Record<string, [cause: string, help: string]> = {
  CommaExpected: ['lacks a comma', 'Put a comma after the value before this one.'],
  ColonExpected: ['lacks a colon', 'Write each entry as "Key": value.'],
  CloseBraceExpected: ['lacks a closing }', 'Add the } that closes the object.'],
  CloseBracketExpected: ['lacks a closing ]', 'Add the ] that closes the list.'],
  InvalidCommentToken: ['has a comment', 'Remove it: JSON has no comments.'],
  UnexpectedEndOfString: ['has a string with no end', 'Close it with " on the same line.'],
  InvalidEscapeCharacter: ['has an unknown escape', 'Write a backslash as \\\\.'],
  InvalidCharacter: ['has a tab or control character in a string', 'Write a tab as \\t.'],
  EndOfFileExpected: ['goes on after its closing }', 'Remove what follows, or the } that comes too early.'],
};

function explain(json: string, error: ParseError | undefined): { offset: number; cause: string; help: string } {
  const offset = error?.offset ?? 0;
  const before = json.slice(0, offset).trimEnd();
  if (before.endsWith(',') && /[\]}]/.test(json.charAt(offset))) {
    return { offset: before.length - 1, cause: 'has a trailing comma', help: 'Remove the comma after the last entry.' };
  }
  const code = error ? printParseErrorCode(error.error) : '';
  const curly = json.slice(offset, offset + (error?.length ?? 0)).search(/[“”„‘’]/);
  if (curly >= 0 && (code === 'InvalidSymbol' || code === 'UnexpectedEndOfString')) {
    return { offset: offset + curly, cause: 'has curly quotes', help: 'Use straight double quotes (").' };
  }
  if (/[^\S \t\n]/.test(json.charAt(offset))) {
    return { offset, cause: 'has a no-break or other special space', help: 'Replace it with a plain space.' };
  }
  const [cause, help] = syntaxErrors[code] ?? ['is not valid JSON', 'Put keys and text in straight double quotes (").'];
  return { offset, cause, help };
}
