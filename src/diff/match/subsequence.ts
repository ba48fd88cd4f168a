import { diffArrays } from 'diff';
import { groupBy } from '../../core/collections.ts';
import type { Budget } from '../budget.ts';

/** An index in the old sequence and one in the new. */
export type IndexPair = [old: number, now: number];

/** The pairs that keep their order and weigh the most. Those left out have moved. */
export function heaviestInOrder(pairs: IndexPair[], weightOf: (pair: IndexPair) => number): IndexPair[] {
  const sorted = pairs.toSorted((a, b) => a[1] - b[1]);
  const size = sorted.reduce((most, [old]) => Math.max(most, old), 0) + 2;
  // A Fenwick tree of the best chain that ends at or before each old index.
  const bestEnding = new Int32Array(size).fill(-1);
  const totals: number[] = [];
  const previous: number[] = [];
  const better = (a: number, b: number): number => ((totals[b] ?? 0) > (totals[a] ?? 0) ? b : a);
  let best = -1;
  sorted.forEach((pair, index) => {
    let before = -1;
    for (let at = pair[0]; at > 0; at -= at & -at) before = better(before, bestEnding[at] as number);
    previous[index] = before;
    totals[index] = (totals[before] ?? 0) + weightOf(pair);
    for (let at = pair[0] + 1; at < size; at += at & -at) bestEnding[at] = better(bestEnding[at] as number, index);
    best = better(best, index);
  });
  const chain: IndexPair[] = [];
  for (let index = best; index >= 0; index = previous[index] as number) chain.push(sorted[index] as IndexPair);
  return chain.reverse();
}

/** Pairs the items that both sequences have equally often: the first with the first, the second with the second. */
export function unambiguousPairs(old: string[], now: string[]): IndexPair[] {
  const oldPositions = groupBy(old.keys(), (index) => old[index]);
  const pairs: IndexPair[] = [];
  for (const [key, positions] of groupBy(now.keys(), (index) => now[index])) {
    const before = oldPositions.get(key);
    if (before?.length === positions.length) {
      positions.forEach((position, nth) => void pairs.push([before[nth] as number, position]));
    }
  }
  return pairs;
}

/** Myers's search is quadratic in the edits, and with more than these a text was rewritten, not edited. */
const mostEdits = 1500;
/** The search is charged a part of its worst case, edits times length, which real text stays far below. */
const worstCaseDiscount = 8;

/** A longest common subsequence, or where that would cost too much, a common one that is cheap to find. */
export function commonSubsequence(old: string[], now: string[], budget: Budget): IndexPair[] {
  const pairs: IndexPair[] = [];
  let start = 0;
  let [oldEnd, newEnd] = [old.length, now.length];
  while (start < oldEnd && start < newEnd && old[start] === now[start]) pairs.push([start, start++]);
  while (oldEnd > start && newEnd > start && old[oldEnd - 1] === now[newEnd - 1]) {
    [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
  }

  // What only one side has cannot be common, and leaving it out spares most of the search.
  const [inOld, inNew] = [new Set(old.slice(start, oldEnd)), new Set(now.slice(start, newEnd))];
  const shared = (items: string[], end: number, others: Set<string>): number[] => {
    const positions: number[] = [];
    for (let index = start; index < end; index++) if (others.has(items[index] as string)) positions.push(index);
    return positions;
  };
  const [oldPositions, newPositions] = [shared(old, oldEnd, inNew), shared(now, newEnd, inOld)];
  const middle = search(
    oldPositions.map((index) => old[index] as string),
    newPositions.map((index) => now[index] as string),
    budget,
  );
  for (const [left, right] of middle) pairs.push([oldPositions[left] as number, newPositions[right] as number]);
  while (oldEnd < old.length) pairs.push([oldEnd++, newEnd++]);
  return pairs;
}

function search(old: string[], now: string[], budget: Budget): IndexPair[] {
  if (old.length === 0) return [];
  const maxEditLength = Math.min(mostEdits, old.length + now.length);
  const changes = budget.afford((maxEditLength * (old.length + now.length)) / worstCaseDiscount)
    ? diffArrays(old, now, { maxEditLength })
    : undefined;
  if (!changes) return heaviestInOrder(unambiguousPairs(old, now), () => 1);
  const pairs: IndexPair[] = [];
  let [left, right] = [0, 0];
  for (const { added, removed, count } of changes) {
    if (added) right += count;
    else if (removed) left += count;
    else for (let step = 0; step < count; step++) pairs.push([left++, right++]);
  }
  return pairs;
}

/** The in-order pairing with the greatest total score. A score of 0 forbids a pair. */
export function bestAlignment(
  oldCount: number,
  newCount: number,
  score: (old: number, now: number) => number,
): IndexPair[] {
  const width = newCount + 1;
  const totals = new Float64Array((oldCount + 1) * width);
  const at = (old: number, now: number): number => totals[old * width + now] as number;
  for (let old = oldCount - 1; old >= 0; old--) {
    for (let now = newCount - 1; now >= 0; now--) {
      totals[old * width + now] = Math.max(at(old + 1, now), at(old, now + 1), score(old, now) + at(old + 1, now + 1));
    }
  }
  const pairs: IndexPair[] = [];
  for (let old = 0, now = 0; old < oldCount && now < newCount; ) {
    if (at(old, now) === at(old + 1, now)) old++;
    else if (at(old, now) === at(old, now + 1)) now++;
    else pairs.push([old++, now++]);
  }
  return pairs;
}

/** The stretch of each side that lies between two neighbouring pairs. Either may be empty. */
export interface Gap {
  old: [start: number, end: number];
  now: [start: number, end: number];
  /** The pair that ends the gap. The last gap has none. */
  next?: IndexPair;
}

/** What lies before each of some in-order pairs, and after the last. */
export function gapsAround(pairs: IndexPair[], oldCount: number, newCount: number): Gap[] {
  return [...pairs, undefined].map((next, index) => {
    const [old, now] = pairs[index - 1] ?? [-1, -1];
    return { old: [old + 1, next?.[0] ?? oldCount], now: [now + 1, next?.[1] ?? newCount], next };
  });
}
