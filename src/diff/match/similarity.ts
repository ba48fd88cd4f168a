import { checksum } from '../read/markup.ts';
import { isBlank } from '../read/tokens.ts';

/** A text's tokens without their order, each as its hash and weight, sorted. */
export interface Bag {
  entries: Int32Array;
  weight: number;
}

const weightBits = 4;
const weightMask = (1 << weightBits) - 1;

export function bagOf(tokens: string[]): Bag {
  const entries = new Int32Array(tokens.length);
  let [length, weight] = [0, 0];
  for (const token of tokens) {
    if (isBlank(token) || token === '\n') continue;

    const own = Math.min(weightMask, token.length);
    entries[length++] = (checksum(token.toLowerCase()) & ~weightMask) | own;
    weight += own;
  }
  return { entries: entries.subarray(0, length).sort(), weight };
}

/** The weight of the tokens that two bags share. */
export function sharedWeight({ entries: left }: Bag, { entries: right }: Bag): number {
  let shared = 0;
  for (let a = 0, b = 0; a < left.length && b < right.length; ) {
    const [x, y] = [left[a] as number, right[b] as number];
    if (x === y) shared += x & weightMask;
    if (x <= y) a++;
    if (y <= x) b++;
  }
  return shared;
}

/** From 0 to 1. A text that is mostly kept counts as similar though much was added to it. */
export function likeness(shared: number, left: number, right: number): number {
  const shorter = Math.min(left, right);
  return shorter === 0 ? 0 : shared / (0.75 * shorter + 0.25 * Math.min(Math.max(left, right), 6 * shorter));
}
