import type { SourceText } from '../../core/source-text.ts';
import { limits } from '../limits.ts';

export interface Token {
  kind: 'string' | 'number' | 'field' | 'name' | 'punctuation';
  value: string;
  offset: number;
  /** A backquoted string stands in the source just as it prints. */
  verbatim?: boolean;
}

/** A stretch of the source that is printed as it is, or one `{{…}}`. */
export type Piece = { kind: 'text'; start: number; end: number } | { kind: 'action'; offset: number; tokens: Token[] };

/** The sentence that ends an error's help wherever the braces may not have been meant as an action. */
export const literalBraces = 'To print two braces, write {{"{{"}}.';

/** Splits a template into text and actions, as Go's text/template does. */
export function tokenize(source: SourceText, start: number): Piece[] {
  const { text } = source;
  const pieces: Piece[] = [];
  let position = start;
  for (let open = text.indexOf('{{', position); open >= 0; open = text.indexOf('{{', position)) {
    if (pieces.length > 2 * limits.templateActions) {
      throw source.error(open, `the page has over ${limits.templateActions} template actions`, 'Split the page.');
    }
    const trimsBefore = /^-\s/.test(text.slice(open + 2, open + 4));
    const end = trimsBefore ? position + text.slice(position, open).trimEnd().length : open;
    pieces.push({ kind: 'text', start: position, end });
    const action = readAction(source, open, open + (trimsBefore ? 4 : 2));
    if (action.tokens) pieces.push({ kind: 'action', offset: open, tokens: action.tokens });
    position = action.end;
  }
  pieces.push({ kind: 'text', start: position, end: text.length });
  return pieces;
}

const closing = /\s+-\}\}\s*|\s*\}\}/y;
const comment = /\s*\/\*.*?\*\//sy;
const token = /(\s*)(?:`([^`]*)`|"((?:[^"\\\n]|\\.)*)"|(-?\d+)\b|(\$?(?:\.\w+)+)|(\w[\w.]*)|([()|]))/y;

function readAction(source: SourceText, open: number, start: number): { tokens?: Token[]; end: number } {
  const matchAt = (pattern: RegExp, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(source.text);
  };
  const commentLength = matchAt(comment, start)?.[0].length ?? 0;
  const tokens: Token[] = [];
  for (let position = start + commentLength; ; ) {
    const end = matchAt(closing, position);
    if (end) return { tokens: commentLength > 0 ? undefined : tokens, end: position + end[0].length };
    const match = commentLength > 0 ? null : matchAt(token, position);
    if (!match) throw unreadable(source, open, position, tokens);
    tokens.push(toToken(source, match));
    position += match[0].length;
  }
}

function unreadable(source: SourceText, open: number, position: number, tokens: Token[]): Error {
  const rest = source.text.slice(position, position + 200).trimStart();
  const [first] = tokens;
  if (/^["`]/.test(rest)) return source.error(open, 'a string in this action has no end', 'Add its closing quote.');
  if (rest.startsWith('/*')) return source.error(open, 'this template comment has no end', 'Close it with */}}.');
  if (!source.text.includes('}}', position)) {
    return source.error(open, 'this action has no end', `Close it with }}. ${literalBraces}`);
  }
  const action = first?.kind === 'name' ? `this {{${first.value}}} action` : 'this action';
  return source.error(
    open,
    `${action} cannot be read at "${rest.slice(0, 12).split('\n')[0]}"`,
    `Close it with }}, and use straight quotes. Variables and loops are not supported. ${literalBraces}`,
  );
}

function toToken(source: SourceText, match: RegExpExecArray): Token {
  const [, space = '', raw, quoted, number, field, name, punctuation = ''] = match;
  const offset = match.index + space.length;
  if (raw !== undefined) return { kind: 'string', value: raw, offset, verbatim: true };
  if (quoted !== undefined) return { kind: 'string', value: unquote(source, offset, quoted), offset };
  if (number !== undefined) return { kind: 'number', value: number, offset };
  if (field !== undefined) return { kind: 'field', value: field, offset };
  if (name !== undefined) return { kind: 'name', value: name, offset };
  return { kind: 'punctuation', value: punctuation, offset };
}

const escapes: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function unquote(source: SourceText, offset: number, quoted: string): string {
  const sequence =
    /((?:\\x[\da-fA-F]{2}|\\[0-3][0-7]{2})+)|\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|\\(.)/g;
  return quoted.replace(sequence, (whole, bytes?: string, codePoint?: string, letter: string = '') => {
    if (bytes) {
      const codes = bytes.split('\\').slice(1);
      return Buffer.from(codes.map((code) => Number(code.startsWith('x') ? `0${code}` : `0o${code}`))).toString();
    }
    if (codePoint) return String.fromCodePoint(Number.parseInt(codePoint.slice(1), 16));
    const character = '\\"'.includes(letter) ? letter : escapes[letter];
    if (character) return character;
    throw source.error(offset, `${whole} is no escape in a Go string`, 'Double the backslash, or use `backquotes`.');
  });
}
