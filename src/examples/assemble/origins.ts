import { diffArrays } from 'diff';
import { linesOf } from '../../core/text.ts';

/** Beyond this many differing lines, lines are not traced. */
const mostEdits = 2000;

/** Returns, for each of `lines`, the index of the same line in `others`, if it has one. */
function counterparts(lines: string[], others: string[]): (number | undefined)[] {
  const found: (number | undefined)[] = [];
  let index = 0;
  for (const { added, removed, count } of diffArrays(others, lines, { maxEditLength: mostEdits }) ?? []) {
    for (let step = 0; step < count && !removed; step++) found.push(added ? undefined : index + step);
    if (!added) index += count;
  }
  return found;
}

const trimmed = (text: string): string[] => linesOf(text).map((line) => line.trim());

/** Returns, for each line of an edited file, its index before the edit, or undefined for a new line. */
export function oldLinesOf(text: string, previous: string): (number | undefined)[] {
  return counterparts(trimmed(text), trimmed(previous));
}

/** Returns, for each line that a block added to a file, its index in the block, and undefined for the other lines. */
export function blockLinesOf(text: string, previous: string, blockText: string): (number | undefined)[] {
  const [lines, old] = [trimmed(text), oldLinesOf(text, previous)];
  // A diff has a sign before each new line.
  const shown = trimmed(blockText).map((line) => (lines.includes(line) ? line : line.replace(/^\+\s*/, '')));
  const inOrder = counterparts(lines, shown);
  return lines.map((line, index) => {
    const anywhere = shown.indexOf(line);
    return old[index] === undefined ? (inOrder[index] ?? (anywhere < 0 ? undefined : anywhere)) : undefined;
  });
}
