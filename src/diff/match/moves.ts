import { getOrAdd } from '../../core/collections.ts';
import type { Leaf } from '../read/leaves.ts';
import type { Comparer } from './comparer.ts';
import { keptShare } from './edits.ts';
import type { IndexPair } from './subsequence.ts';

/**
 * The likeness that a moved pair needs. It is higher than in a gap, because only the words, and not the position, speak
 * for it.
 */
const leastLikeness = 0.6;
/** A word that occurs in more leaves than this identifies none of them, and following it would take quadratic time. */
const commonestClue = 8;
/** Only the leaves that share the most rare words are compared in full; a true partner is seldom further down. */
const mostCandidates = 3;
/** Leaves shorter than this must be equal to count as moved, because short ones resemble each other by chance. */
const shortestEdited = { prose: 30, code: 80 };

/** Finds, anywhere on the page, the leaves that are the same or clearly an edit of each other. */
export function findAnywhere(old: Leaf[], now: Leaf[], comparer: Comparer): IndexPair[] {
  if (old.length === 0 || now.length === 0) return [];
  const cluesOf = (leaf: Leaf): Iterable<string | number> =>
    leaf.inline.text.length < shortestEdited[leaf.kind === 'code' ? 'code' : 'prose']
      ? [leaf.key]
      : new Set([leaf.key, ...comparer.bag(leaf).entries]);
  const byClue = new Map<string | number, Leaf[]>();
  for (const leaf of old) {
    for (const clue of cluesOf(leaf)) getOrAdd<string | number, Leaf[]>(byClue, clue, () => []).push(leaf);
  }

  const candidates = now.flatMap((after) => {
    const votes = new Map<Leaf, number>();
    for (const clue of cluesOf(after)) {
      const sharers = byClue.get(clue) ?? [];
      if (sharers.length <= commonestClue) {
        for (const before of sharers) votes.set(before, (votes.get(before) ?? 0) + 1 / sharers.length);
      }
    }
    const likeliest = [...votes].sort((a, b) => b[1] - a[1]).slice(0, mostCandidates);
    return likeliest
      .map(([before]) => ({ before, after, likeness: comparer.likeness(before, after) }))
      .filter(({ likeness }) => likeness >= leastLikeness);
  });

  const taken = new Set<Leaf>();
  const isReadable = (before: Leaf, after: Leaf): boolean =>
    before.key === after.key || keptShare(comparer.edits(before, after)) >= leastLikeness;
  return candidates
    .sort((a, b) => b.likeness - a.likeness)
    .flatMap(({ before, after }): IndexPair[] => {
      if (taken.has(before) || taken.has(after) || !isReadable(before, after)) return [];
      taken.add(before).add(after);
      return [[before.index, after.index]];
    });
}
