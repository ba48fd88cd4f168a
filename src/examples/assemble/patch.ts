import { diffArrays } from 'diff';
import type { MarkedRange } from '../../page/types.ts';
import { leftOutComment } from '../cues/fragments.ts';
import { indentOf } from './pieces.ts';

/** Lines of a file, and what they become. */
export interface Hunk {
  before: string[];
  after: string[];
  /** The line, from 1, at which the diff says that the hunk starts. */
  line?: number;
}

const squeezed = (line: string): string => line.replace(/\s+/g, '');

/** Whether a line, such as `// ...`, stands for lines that stay as they are. */
export function isElisionLine(line: string): boolean {
  const comment = /^\s*(?:\/\/|\/\*)(.*?)(?:\*\/)?\s*$/.exec(line)?.[1]?.trim();
  if (comment === undefined) return /^\s*(\. ?\. ?\.|…),?\s*$/.test(line);
  return (
    /^\W?(\. ?\. ?\.|…)/.test(comment) ||
    /\b(unchanged|stays? the same)\b/i.test(comment) ||
    leftOutComment.test(comment)
  );
}

/** The hunks of a unified diff, with or without its headers, and the file that it names. */
export function readDiff(text: string): { hunks: Hunk[]; file?: string } {
  const hunks: Hunk[] = [{ before: [], after: [] }];
  const lines = text.split('\n');
  let file: string | undefined;
  for (const [index, line] of lines.entries()) {
    const { before, after } = hunks.at(-1) as Hunk;
    const isHeader = line.startsWith('--- ')
      ? lines[index + 1]?.startsWith('+++ ')
      : lines[index - 1]?.startsWith('--- ');
    if (isHeader && line.startsWith('+++ '))
      file = line
        .slice(4)
        .replace(/^b\/|\t.*/g, '')
        .trim();
    else if (
      (isHeader && line.startsWith('--- ')) ||
      /^(diff --git |index \w+\.\.|new file mode |\\ No newline)/.test(line)
    )
      continue;
    else if (line.startsWith('@@') || /^\s*(\/\/\s*)?(\.\.\.|…)\s*$/.test(line)) {
      hunks.push({ before: [], after: [], line: Number(/^@@ -(\d+)/.exec(line)?.[1]) || undefined });
    } else {
      const content = /^[-+ ]/.test(line) ? line.slice(1) : line;
      if (!line.startsWith('+')) before.push(content);
      if (!line.startsWith('-')) after.push(content);
    }
  }
  return { file, hunks: hunks.filter(({ before, after }) => before.join('\n') !== after.join('\n')) };
}

/** Removes the ranges marked as `kind` from a block's text. A line that is marked entirely is dropped. */
export function withoutMarked(text: string, edits: MarkedRange[], kind: MarkedRange['kind']): string {
  const gone = '\0';
  const marked = edits
    .filter((edit) => edit.kind === kind)
    .reduce(
      (result, { start, end }) =>
        result.slice(0, start) + result.slice(start, end).replace(/[^\n]/g, gone) + result.slice(end),
      text,
    );
  return marked
    .split('\n')
    .filter((line) => !line.includes(gone) || line.replaceAll(gone, '').trim() !== '')
    .join('\n')
    .replaceAll(gone, '');
}

/** Returns the file's text for each position where a hunk's old lines match. Spacing and blank lines are ignored. */
export function applyHunk(text: string, { before, after, line }: Hunk): string[] {
  const lines = text.split('\n');
  const filled = [...lines.keys()].filter((index) => lines[index]?.trim());
  const wanted = before.filter((each) => each.trim());
  if (wanted.length === 0) return filled.length === 0 ? [`${after.join('\n')}\n`] : [];
  const starts = [...filled.keys()].filter((at) =>
    wanted.every((each, offset) => squeezed(lines[filled[at + offset] ?? -1] ?? '') === squeezed(each)),
  );
  const distance = (at: number): number => Math.abs((filled[at] as number) + 1 - (line ?? 0));
  return (line ? starts.sort((a, b) => distance(a) - distance(b)).slice(0, 1) : starts).map((at) => {
    const [from, to] = [filled[at] as number, (filled[at + wanted.length - 1] as number) + 1];
    const [own, theirs] = [wanted[0] ?? '', lines[from] ?? ''].map((each) => indentOf(each, 0)) as [string, string];
    const blanks = (some: string[]): number =>
      Math.max(
        0,
        some.findIndex((each) => each.trim()),
      );
    const [top, bottom] = [
      Math.min(blanks(before), blanks(after)),
      Math.min(blanks(before.toReversed()), blanks(after.toReversed())),
    ];
    const fresh = after
      .slice(top, after.length - bottom)
      .map((each) => (each.trim() && each.startsWith(own) ? theirs + each.slice(own.length) : each));
    return [...lines.slice(0, from), ...fresh, ...lines.slice(to)].join('\n');
  });
}

/** Returns the new code with each `...` replaced by the old lines that it stands for. */
export function fillElisions(old: string, fresh: string): string {
  const [oldLines, newLines] = [old.split('\n'), fresh.split('\n')];
  // The first and last lines are the same declaration's, even where its signature changes.
  const parts = diffArrays(oldLines.slice(1, -1), newLines.slice(1, -1), {
    comparator: (a, b) => /\w/.test(a) && squeezed(a) === squeezed(b),
  });
  const result: string[] = [];
  let [gone, come]: [string[], string[]] = [[], []];
  const closeGap = (): void => {
    const at = come.findIndex(isElisionLine);
    // A bracket that the new lines close is not needed again from the old ones.
    const isBracket = (line: string | undefined): boolean =>
      line !== undefined && !/\w/.test(line) && !isElisionLine(line);
    const [head, tail] =
      at < 0 ? [come, []] : [come.slice(0, at), come.slice(at + 1).filter((line) => !isElisionLine(line))];
    let [from, to] = [0, gone.length];
    for (const line of head) if (isBracket(line) && squeezed(line) === squeezed(gone[from] ?? '\0')) from++;
    const opens = (lines: string[]): number => lines.join('').split('{').length - lines.join('').split('}').length;
    for (let open = opens(tail); open < 0 && isBracket(gone[to - 1]); open++) to--;
    result.push(...head, ...(at < 0 ? [] : gone.slice(from, to)), ...tail);
    [gone, come] = [[], []];
  };
  for (const { added, removed, value } of parts) {
    if (removed) gone.push(...value);
    else if (added) come.push(...value);
    else {
      closeGap();
      result.push(...value);
    }
  }
  closeGap();
  return [newLines[0], ...result, newLines.at(-1)].join('\n');
}
