import { distance } from 'fastest-levenshtein';

/** How many slips of the hand lie between two words. Two swapped letters are one; case and `-` for `_` are none. */
export function typosBetween(word: string, other: string): number {
  const [a = '', b = ''] = [word, other].map((each) => each.slice(0, 200).toLowerCase().replaceAll('-', '_'));
  let least = distance(a, b);
  for (let at = 1; at < a.length && least > 1; at++) {
    if (b.includes(a.charAt(at) + a.charAt(at - 1))) {
      least = Math.min(least, 1 + distance(a.slice(0, at - 1) + a.charAt(at) + a.charAt(at - 1) + a.slice(at + 1), b));
    }
  }
  return least;
}

/** The candidate that `word` is most like, if it is within `tolerance` slips. */
export function nearest(word: string, candidates: Iterable<string>, tolerance = Infinity): string | undefined {
  let best: string | undefined;
  let bestDistance = tolerance + 1;
  for (const candidate of candidates) {
    const slips = typosBetween(word, candidate);
    if (slips < bestDistance) [best, bestDistance] = [candidate, slips];
  }
  return best;
}
