import { sum } from '../../core/collections.ts';
import { type Reason, varies } from '../../examples/causes.ts';
import { isEllipsis, type Matcher } from './matcher.ts';

/** With three equally likely outputs, this many equal runs come once in 10^11 checks. */
const mostRuns = 24;
/** With this many, a line that was always the same is taken to be so. */
const enoughRuns = 12;
const budget = 4000;

/** Runs something again until it has shown how its output varies, or that it does not. `again` gives nothing to stop. */
export async function sample(first: string[][], again: () => Promise<string[] | undefined>): Promise<string[][]> {
  const samples = [...first];
  const isVaried = (): boolean => new Set(samples.map((lines) => lines.join('\n'))).size > 1;
  // The count is what matters, so a busy machine gets its time; but a slow command is not run dozens of times.
  for (const start = Date.now(); samples.length < (isVaried() ? enoughRuns : mostRuns); ) {
    const repeats = samples.length - first.length;
    if (Date.now() - start > budget && Date.now() - start > 1500 * repeats) break;
    const lines = await again();
    if (!lines) break;
    samples.push(lines);
  }
  return samples;
}

/** A line that stands for all of some lines, with `[..]` where they differ. */
function wildcardFor(lines: string[]): string {
  const words = lines.map((line) => line.match(/[\p{L}\d.]+|./gu) ?? []);
  const [first = []] = words;
  const shared = (at: (own: string[], index: number) => string | undefined, most: number): number => {
    let length = 0;
    while (length < most && words.every((own) => at(own, length) === at(first, length))) length++;
    return length;
  };
  const shortest = Math.min(...words.map(({ length }) => length));
  const head = shared((own, index) => own[index], shortest);
  const tail = shared((own, index) => own.at(-1 - index), shortest - head);
  return `${first.slice(0, head).join('')}[..]${first.slice(first.length - tail).join('')}`.trim();
}

/** Whether output differs from the page only because it differs from run to run, or from day to day. */
export function variationIn(shown: string[], all: string[][], matcher: Matcher): Reason | undefined {
  const samples = all.map((lines) => lines.filter(matcher.counts));
  const [first = []] = samples;
  const page = shown.filter(matcher.counts);
  const isStable = (index: number): boolean =>
    samples.every((lines) => matcher.matches(first[index] ?? '', lines[index] ?? '\0'));
  const hasOneLength = samples.every(({ length }) => length === first.length);
  const isDated = (index: number): boolean =>
    first[index]?.includes(String(new Date().getUTCFullYear())) === true && /\b(19|20)\d\d/.test(page[index] ?? '');
  const varying = [...first.keys()].filter((index) => !isStable(index) || isDated(index));
  if (hasOneLength && varying.length === 0) return undefined;
  const isComparable =
    hasOneLength && samples.length >= enoughRuns && page.length === first.length && !page.some(isEllipsis);
  const wrong = sum(
    page.map((line, index) => Number(!varying.includes(index) && !matcher.matches(line, first[index] ?? ''))),
  );
  // Lines that come in any order can each seem stable, though few do.
  const isShuffled =
    samples.every((lines) => lines.toSorted().join('\n') === first.toSorted().join('\n')) && !varying.some(isDated);
  if (isShuffled) {
    const isSameLines =
      page.some(isEllipsis) ||
      (page.length === first.length && page.every((line) => first.some((each) => matcher.matches(line, each))));
    return isSameLines
      ? {
          note: 'its lines come in another order on each run',
          cause: { ...varies(), help: 'Mark the block unordered.' },
        }
      : undefined;
  }
  if (isComparable && wrong > 0) return undefined;
  const at = varying[0] ?? 0;
  const wildcard = hasOneLength && !isStable(at) ? wildcardFor(samples.map((lines) => lines[at] ?? '')) : '...';
  return { note: `its output varies from run to run; write: ${wildcard}`, cause: varies(wildcard) };
}
