/**
 * Limits the work of `align`. With more candidate pairs, it compares only items at a similar position in both lists.
 */
const mostComparisons = 250_000;

/**
 * Pairs the items of two lists in order, for the highest total score. A score of 0 means that two items do not match.
 * Where equally many unmatched items lie between two pairs, they are paired one to one. Returns, for each index of
 * `left`, the index of its partner in `right`, or undefined.
 */
export function align<L, R>(left: L[], right: R[], score: (one: L, other: R) => number): (number | undefined)[] {
  const width = right.length + 1;
  const reach = mostComparisons / left.length;
  const totals = new Float64Array((left.length + 1) * width);
  const best = (row: number, column: number): number => totals[row * width + column] as number;
  for (let row = left.length - 1; row >= 0; row--) {
    for (let column = right.length - 1; column >= 0; column--) {
      const isNear = Math.abs(column - (row * right.length) / left.length) <= reach;
      const own = isNear ? score(left[row] as L, right[column] as R) : 0;
      totals[row * width + column] = Math.max(
        own + best(row + 1, column + 1),
        best(row + 1, column),
        best(row, column + 1),
      );
    }
  }
  const partners: (number | undefined)[] = left.map(() => undefined);
  let [row, column, runRow, runColumn] = [0, 0, 0, 0];
  const pairRun = (): void => {
    if (row - runRow === column - runColumn) while (runRow < row) partners[runRow++] = runColumn++;
  };
  while (row < left.length && column < right.length) {
    const total = best(row, column);
    const own = total > best(row + 1, column + 1) ? score(left[row] as L, right[column] as R) : 0;
    if (own > 0 && own + best(row + 1, column + 1) === total) {
      pairRun();
      partners[row++] = column++;
      [runRow, runColumn] = [row, column];
    } else if (best(row + 1, column) === total) row++;
    else column++;
  }
  [row, column] = [left.length, right.length];
  pairRun();
  return partners;
}
