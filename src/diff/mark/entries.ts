import type { Comparer } from '../match/comparer.ts';
import { pairLeaves } from '../match/pair-leaves.ts';
import { gapsAround } from '../match/subsequence.ts';
import type { Leaf } from '../read/leaves.ts';
import { type MarkCells, type Marked, markPair } from './mark-pair.ts';

/** Neighbouring leaves that moved together. */
export interface Move {
  number: number;
  isDownward?: boolean;
  entries: PairEntry[];
}

/** A leaf that both versions have, whether the same, edited or moved. */
export interface PairEntry extends Marked {
  type: 'pair';
  old: Leaf;
  now: Leaf;
  move?: Move;
}

/** One step of the marked page. `vacated` marks the position that a moved leaf left. */
export type Entry =
  | PairEntry
  | { type: 'added'; now: Leaf }
  | { type: 'removed'; old: Leaf }
  | { type: 'vacated'; old: Leaf; move: Move };

/** Both versions' leaves as one sequence: the new order, with what is gone where it was. */
export function entriesFor(old: Leaf[], now: Leaf[], comparer: Comparer, markCells: MarkCells): Entry[] {
  const { inPlace, partners } = pairLeaves(old, now, comparer);
  const gaps = gapsAround(inPlace, old.length, now.length);
  const pairEntry = (after: Leaf): PairEntry => {
    const before = partners.get(after) as Leaf;
    return { type: 'pair', old: before, now: after, ...markPair(before, after, comparer, markCells) };
  };

  const moved = new Map<Leaf, PairEntry>();
  let moves = 0;
  for (const after of gaps.flatMap((gap) => now.slice(...gap.now)).filter((leaf) => partners.has(leaf))) {
    const entry = pairEntry(after);
    const previous = moved.get(now[after.index - 1] as Leaf);
    entry.move =
      previous?.old.index === entry.old.index - 1 ? (previous.move as Move) : { number: ++moves, entries: [] };
    entry.move.entries.push(entry);
    moved.set(after, entry);
  }

  const entries: Entry[] = [];
  for (const gap of gaps) {
    for (const leaf of old.slice(...gap.old)) {
      const move = moved.get(partners.get(leaf) as Leaf)?.move;
      if (move) move.isDownward = (partners.get(leaf) as Leaf).index >= gap.now[0];
      entries.push(move ? { type: 'vacated', old: leaf, move } : { type: 'removed', old: leaf });
    }
    for (const leaf of now.slice(...gap.now)) entries.push(moved.get(leaf) ?? { type: 'added', now: leaf });
    if (gap.next) entries.push(pairEntry(now[gap.next[1]] as Leaf));
  }
  return entries;
}
