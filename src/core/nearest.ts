import { distance } from 'fastest-levenshtein';

/** Counts the typos between two words. Two swapped letters count as one; case and `-` for `_` do not count. */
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

/** Returns the candidate that is most like `word`, if at most `tolerance` typos separate them. */
export function nearest(word: string, candidates: Iterable<string>, tolerance = Infinity): string | undefined {
  let best: string | undefined;
  let bestDistance = tolerance + 1;
  for (const candidate of candidates) {
    const typos = typosBetween(word, candidate);
    if (typos < bestDistance) [best, bestDistance] = [candidate, typos];
  }
  return best;
}
