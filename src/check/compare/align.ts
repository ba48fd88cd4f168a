import { pairInAnyOrder } from './match-output.ts';
import { isEllipsis, type Matcher } from './matcher.ts';

/**
 * One line of the difference between the shown and the real output. Kept and removed lines are the page's, in its
 * order.
 */
export interface AlignedLine {
  change: 'kept' | 'removed' | 'added';
  text: string;
}

const largestTable = 4_000_000;

/** The fewest changes that make the shown output match: lines and wildcards that still match are kept. */
export function align(expected: string[], printed: string[], matcher: Matcher, unordered: boolean): AlignedLine[] {
  const actual = printed.filter(matcher.counts);
  const added = (text: string): AlignedLine => ({ change: 'added', text });
  if (expected.length * actual.length > largestTable) {
    return [...expected.map((text): AlignedLine => ({ change: 'removed', text })), ...actual.map(added)];
  }
  if (!unordered) return alignInOrder(expected, actual, matcher);
  const pairs = pairInAnyOrder(expected, actual, matcher);
  const paired = new Set(pairs.values());
  const isKept = (text: string, index: number): boolean =>
    paired.has(index) || isEllipsis(text) || !matcher.counts(text);
  return [
    ...expected.map((text, index): AlignedLine => ({ change: isKept(text, index) ? 'kept' : 'removed', text })),
    ...(expected.some(isEllipsis) ? [] : actual.filter((_, index) => !pairs.has(index)).map(added)),
  ];
}

type Move = [cost: number, shown: number, printed: number, kept: boolean];

function alignInOrder(expected: string[], actual: string[], matcher: Matcher): AlignedLine[] {
  const width = actual.length + 1;
  const costs = new Uint32Array((expected.length + 1) * width);
  /** The moves are in order of preference: a changed line is better replaced than swallowed by a `...` beside it. */
  const movesFrom = (shown: number, printed: number): Move[] => {
    const [line, real] = [expected[shown], actual[printed]];
    if (line === undefined) return real === undefined ? [] : [[1, 0, 1, false]];
    if (!matcher.counts(line)) return [[0, 1, 0, true]];
    if (isEllipsis(line))
      return real === undefined
        ? [[0, 1, 0, true]]
        : [
            [0, 0, 1, true],
            [0, 1, 0, true],
          ];
    if (real === undefined) return [[3, 1, 0, false]];
    const diagonal: Move = matcher.matches(line, real) ? [0, 1, 1, true] : [2, 1, 1, false];
    return [diagonal, [3, 1, 0, false], [2, 0, 1, false]];
  };
  const costOf = (shown: number, printed: number, [cost, down, right]: Move): number =>
    cost + (costs[(shown + down) * width + printed + right] as number);
  for (let shown = expected.length; shown >= 0; shown--) {
    for (let printed = actual.length; printed >= 0; printed--) {
      const moves = movesFrom(shown, printed);
      if (moves.length > 0) {
        costs[shown * width + printed] = Math.min(...moves.map((move) => costOf(shown, printed, move)));
      }
    }
  }
  const lines: AlignedLine[] = [];
  for (let shown = 0, printed = 0; shown < expected.length || printed < actual.length; ) {
    const best = costs[shown * width + printed];
    const [, down, right, kept] = movesFrom(shown, printed).find(
      (move) => costOf(shown, printed, move) === best,
    ) as Move;
    if (down) lines.push({ change: kept ? 'kept' : 'removed', text: expected[shown++] as string });
    if (right && !kept) lines.push({ change: 'added', text: actual[printed] as string });
    printed += right;
  }
  return lines;
}
