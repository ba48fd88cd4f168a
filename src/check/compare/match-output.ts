import { isEllipsis, type Matcher } from './matcher.ts';
import { withoutTrailingBlanks } from './normalize.ts';

export function outputMatches(shown: string[], printed: string[], matcher: Matcher, unordered: boolean): boolean {
  const [expected = [], actual = []] = [shown, printed].map((lines) =>
    withoutTrailingBlanks(lines.filter(matcher.counts)),
  );
  if (!unordered) return matchesInOrder(expected, actual, matcher);
  const wanted = expected.filter((line) => !isEllipsis(line));
  const allowsMore = wanted.length < expected.length;
  if (allowsMore ? actual.length < wanted.length : actual.length !== wanted.length) return false;
  return pairInAnyOrder(wanted, actual, matcher).size === wanted.length;
}

function matchesInOrder(expected: string[], actual: string[], { matches }: Matcher): boolean {
  let [shown, printed] = [0, 0];
  let retry: { shown: number; printed: number } | undefined;
  while (printed < actual.length) {
    const line = expected[shown];
    if (line !== undefined && isEllipsis(line)) retry = { shown: ++shown, printed };
    else if (line !== undefined && matches(line, actual[printed] as string))
      [shown, printed] = [shown + 1, printed + 1];
    else if (retry) [shown, printed] = [retry.shown, ++retry.printed];
    else return false;
  }
  return expected.slice(shown).every(isEllipsis);
}

/**
 * Finds a maximum matching, from actual index to expected index. A greedy one could spend a wildcard on the wrong line.
 */
export function pairInAnyOrder(expected: string[], actual: string[], { matches }: Matcher): Map<number, number> {
  const pairs = new Map<number, number>();
  const place = (index: number, tried: Set<number>): boolean => {
    const fits = (line: string, at: number): boolean => !tried.has(at) && matches(expected[index] as string, line);
    let slot = actual.findIndex((line, at) => !pairs.has(at) && fits(line, at));
    if (slot < 0) {
      slot = actual.findIndex((line, at) => fits(line, at) && place(pairs.get(at) as number, tried.add(at)));
    }
    if (slot >= 0) pairs.set(slot, index);
    return slot >= 0;
  };
  expected.forEach((line, index) => void (isEllipsis(line) || place(index, new Set())));
  return pairs;
}
