import { checksum } from '../read/markup.ts';
import { isBlank } from '../read/tokens.ts';

/** A text's tokens without their order, each as its hash and weight, sorted. */
export interface Bag {
  entries: Int32Array;
  weight: number;
}

/** A token weighs its length, kept in the low bits of its hash. The cap of 15 keeps one long name from deciding. */
const weightBits = 4;
const weightMask = (1 << weightBits) - 1;

/** Makes a bag of tokens, ignoring case and blanks. */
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

/** How much the longer text counts in the size that the shared part is measured by. Half would punish additions. */
const longerShare = 0.25;
/** Growth past this factor counts no further, so a text that is kept whole scores at least 4/9. */
const mostGrowth = 6;

/** Returns a similarity from 0 to 1. A text that is mostly kept counts as similar even if much was added to it. */
export function likeness(shared: number, left: number, right: number): number {
  const shorter = Math.min(left, right);
  const longer = Math.min(Math.max(left, right), mostGrowth * shorter);
  return shorter === 0 ? 0 : shared / ((1 - longerShare) * shorter + longerShare * longer);
}
