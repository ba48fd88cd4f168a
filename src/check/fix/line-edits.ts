import type { Details } from '../../core/diagnostic.ts';
import { escapeRegExp } from '../../core/text.ts';
import { outputComment } from '../../examples/go-syntax/output-comment.ts';
import type { Example } from '../../examples/types.ts';
import type { AlignedLine } from '../compare/align.ts';
import { isEllipsis, regexpIn } from '../compare/matcher.ts';

/** For each line of a text, from 0, that changes: whether it stays, and what follows it. */
export type LineEdits = Map<number, { keep: boolean; inserted: string[] }>;

/** A line of real output as a page must write it. One that would be read as a prompt or a wildcard becomes a regexp. */
function asShownOutput(line: string, isLast: boolean): string {
  const looksLikeSyntax =
    /^\s*(\$( |$)|\S+@\S+:.*\$ |\^D)/.test(line) ||
    isEllipsis(line) ||
    line.includes('[..]') ||
    regexpIn(line) !== undefined;
  const unprintable = /(?:[^\P{Cc}\t]|\ufffd)+/gu;
  if (!looksLikeSyntax && !(isLast && /^\[\d+\]\s*$/.test(line))) return line.replace(unprintable, '[..]');
  return `${escapeRegExp(line).replace(unprintable, '.+')} (re)`;
}

function applyAligned(
  edits: LineEdits,
  start: number,
  lines: AlignedLine[],
  spell: (text: string, isLast: boolean) => string,
): void {
  let index = start - 1;
  const last = lines.findLast(({ change }) => change !== 'removed');
  for (const line of lines) {
    if (line.change !== 'added') index++;
    if (line.change === 'kept') continue;
    const edit = edits.get(index) ?? { keep: true, inserted: [] };
    if (line.change === 'removed') edit.keep = false;
    else edit.inserted.push(spell(line.text, line === last));
    edits.set(index, edit);
  }
}

/** The edits of a block's text that make it show the real output, given the details of its errors. */
export function lineEditsFor(example: Example, errors: Details[]): LineEdits {
  const edits: LineEdits = new Map();
  for (const { update, difference } of errors) {
    if (!update || !difference) continue;
    if (example.kind === 'transcript' || example.kind === 'other') {
      const indent = example.kind === 'other' ? '' : (example.steps[0]?.indent ?? '');
      applyAligned(edits, update.from, difference, (text, isLast) => text && indent + asShownOutput(text, isLast));
      const { shown, real = 0 } = update.status ?? {};
      if ((shown ?? 0) === real) continue;
      const status: AlignedLine[] = [];
      if (shown !== undefined) status.push({ change: 'removed', text: '' });
      if (real !== 0) status.push({ change: 'added', text: `${indent}[${real}]` });
      applyAligned(edits, update.from + difference.filter(({ change }) => change !== 'added').length, status, String);
    } else {
      editOutputComment(edits, example.block.include?.source ?? example.block.text, difference);
    }
  }
  return edits;
}

function editOutputComment(edits: LineEdits, source: string, difference: AlignedLine[]): void {
  const { start = 0, shownFrom, linePrefix = '' } = outputComment(source) ?? {};
  const asComment = (text: string): string => (linePrefix + asShownOutput(text, false)).trimEnd();
  if (shownFrom !== start) {
    applyAligned(edits, start + 1, difference, asComment);
    return;
  }
  const [, opening = '', sameLine = ''] =
    /^(.*?\/[/*]\s*(?:unordered )?output:)\s*(.*)/i.exec(source.split('\n')[start] ?? '') ?? [];
  applyAligned(edits, start, difference, asComment);
  const before = edits.get(start - 1)?.inserted ?? [];
  const own = edits.get(start) ?? { keep: true, inserted: [] };
  edits.delete(start - 1);
  if (before.length === 0 && own.keep) return;
  const [first = '', ...rest] = [...before, ...(own.keep ? [linePrefix + sameLine] : []), ...own.inserted];
  // A comment behind code ends with its line, so several lines must all go below it.
  const isBehindCode = !/^\s*\/[/*]/.test(opening);
  if (isBehindCode && rest.length > 0) edits.set(start, { keep: false, inserted: [opening, first, ...rest] });
  else edits.set(start, { keep: false, inserted: [`${opening} ${first.slice(linePrefix.length)}`.trimEnd(), ...rest] });
}

export function applyLineEdits(lines: string[], edits: LineEdits): string[] {
  return lines.flatMap((line, index) => {
    const edit = edits.get(index);
    return edit ? [...(edit.keep ? [line] : []), ...edit.inserted] : [line];
  });
}
