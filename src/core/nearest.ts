import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most like, if it is within `tolerance` edits. */
export function nearest(word: string, candidates: Iterable<string>, tolerance = Infinity): string | undefined {
  let best: string | undefined;
  let bestDistance = tolerance + 1;
  for (const candidate of candidates) {
    const edits = distance(word.slice(0, 200).toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}
