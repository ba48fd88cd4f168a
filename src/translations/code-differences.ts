import { diffArrays } from 'diff';
import { codeLinesOf, pairBlocks } from '../examples/translated-blocks.ts';
import type { Block, Page } from '../page/types.ts';
import { isBorrowed } from '../page/visible.ts';

/** A line of code that is only in a translation, only in its source, or different in the two. */
export interface CodeDifference {
  /** The line in the translation. For a line that is missing there, it is where that would stand. */
  line: number;
  text: string | null;
  sourceLine: number | null;
  source: string | null;
  /** A whole block is only on one side. Its first line stands for it. */
  block?: 'added' | 'missing';
}

interface Line {
  line: number;
  text: string;
  code: string;
}

/** Past this many edits two blocks have nothing in common, and are compared line by line. */
const maxEditLength = 1000;

function linesIn(block: Block): Line[] {
  const texts = block.text.split('\n');
  return codeLinesOf(block).flatMap((code, index) =>
    code
      ? { line: isBorrowed(block) ? block.line : block.textLine + index, text: (texts[index] as string).trim(), code }
      : [],
  );
}

/** Returns how many lines at the start of each side are the same code with different line breaks. */
function rewrapped(one: Line[], other: Line[]): [number, number] {
  let found: [number, number] = [0, 0];
  const join = (all: string, { code }: Line): string =>
    all + (/\w/.test(all.slice(-1)) && /^\w/.test(code) ? ' ' : '') + code;
  for (
    let [text, otherText, at, otherAt] = ['', '', 0, 0];
    text.startsWith(otherText) || otherText.startsWith(text);
  ) {
    if (text === otherText) found = [at, otherAt];
    const next = text.length <= otherText.length ? one[at++] : other[otherAt++];
    if (!next) break;
    if (text.length <= otherText.length) text = join(text, next);
    else otherText = join(otherText, next);
  }
  return found;
}

function differencesOf(own: Block, source: Block): CodeDifference[] {
  const [lines, sourceLines] = [linesIn(own), linesIn(source)];
  const differences: CodeDifference[] = [];
  let [added, removed]: [Line[], Line[]] = [[], []];
  const flush = (next: number): void => {
    const [same, sameInSource] = rewrapped(added, removed);
    [added, removed] = [added.slice(same), removed.slice(sameInSource)];
    for (let index = 0; index < Math.max(added.length, removed.length); index++) {
      const [mine, theirs] = [added[index], removed[index]];
      differences.push({
        line: mine?.line ?? next,
        text: mine?.text ?? null,
        sourceLine: theirs?.line ?? null,
        source: theirs?.text ?? null,
      });
    }
    [added, removed] = [[], []];
  };
  const parts = diffArrays(sourceLines, lines, { maxEditLength, comparator: (a, b) => a.code === b.code });
  if (!parts) [added, removed] = [lines, sourceLines];
  for (const part of parts ?? []) {
    if (part.added) added.push(...part.value);
    else if (part.removed) removed.push(...part.value);
    else flush(part.value[0]?.line ?? own.line);
  }
  flush(lines.at(-1)?.line ?? own.line);
  return differences;
}

/** Where a translation's code is not its source's. Comments and spacing do not count. */
export function codeDifferences(own: Page, source: Page): CodeDifference[] {
  const partners = pairBlocks(own.blocks, source.blocks);
  const inOwn = own.blocks.flatMap((block, index): CodeDifference[] => {
    const [partner, [first]] = [partners[index], linesIn(block)];
    if (partner) return differencesOf(block, partner);
    return first ? [{ line: first.line, text: first.text, sourceLine: null, source: null, block: 'added' }] : [];
  });
  let line = 1;
  const missing = source.blocks.flatMap((block): CodeDifference[] => {
    const [partner, [first]] = [own.blocks[partners.indexOf(block)], linesIn(block)];
    if (partner) line = isBorrowed(partner) ? partner.line : partner.textLine + partner.text.split('\n').length;
    return partner || !first
      ? []
      : [{ line, text: null, sourceLine: first.line, source: first.text, block: 'missing' }];
  });
  return [...inOwn, ...missing].sort((a, b) => a.line - b.line);
}
