import { sum } from '../../core/collections.ts';
import type { Leaf } from '../read/leaves.ts';
import { revisionInKey } from '../read/redrawn.ts';
import type { Comparer } from './comparer.ts';
import { keptShare } from './edits.ts';
import { findAnywhere } from './moves.ts';
import {
  bestAlignment,
  commonSubsequence,
  gapsAround,
  heaviestInOrder,
  type IndexPair,
  unambiguousPairs,
} from './subsequence.ts';

/** A leaf has at most one partner, on the other side. Pairs in place ascend on both sides. */
export interface Pairing {
  /** The pairs that keep their order. */
  inPlace: IndexPair[];
  /** For each leaf of either side, its counterpart. One that is not `inPlace` has moved. */
  partners: Map<Leaf, Leaf>;
}

/** With this likeness, a leaf in the same gap becomes the partner before one is looked for elsewhere. */
const nearlySame = 0.8;
/** Below this likeness a paragraph was rewritten, and reads better as one removed and one added. */
const recognisable = 0.45;
/** Text with fewer characters than this recurs by chance, so it counts as moved only together with a neighbour. */
const shortestLoneMove = 15;
/** Equal text with more characters than this, about a sentence, is the same block wherever it stands. */
const shortestDistinctive = 35;

/** Added to a leaf's length when choosing what stays in place, so that several short blocks can outweigh a longer. */
const blockWeight = 20;
/** The weight of a title, which is more than all the text that a page may have. */
const titleWeight = 1e9;
/** Added to a pair's score in a gap, so that one with little text, or no word in common, is still worth making. */
const pairWeight = 10;
/** To score a pair costs a fixed amount for each leaf, and a step for each word. */
const stepsPerLeaf = 20;
const charactersPerWord = 5;

/**
 * A short text that alone replaces another needs only this likeness, since its marks are readable however many there
 * are.
 */
const shortText = { length: 50, likeness: 0.25 };
/** The likeness that code needs. It is low, since marks by line stay readable, but higher if there are rival blocks. */
const leastCodeLikeness = { alone: 0.1, amongOthers: 0.3 };

/** Pairs equal leaves first, then similar ones, then what has moved, then what is still recognisable in its place. */
export function pairLeaves(old: Leaf[], now: Leaf[], comparer: Comparer): Pairing {
  const partners = new Map<Leaf, Leaf>();
  const leavesAt = ([left, right]: IndexPair): [Leaf, Leaf] => [old[left] as Leaf, now[right] as Leaf];
  const link = (pairs: IndexPair[]): void => {
    for (const [before, after] of pairs.map(leavesAt)) partners.set(before, after).set(after, before);
  };
  const unlink = (pair: IndexPair): void => {
    for (const leaf of leavesAt(pair)) partners.delete(leaf);
  };
  const isFree = (leaf: Leaf): boolean => !partners.has(leaf);
  const allPairs = (): IndexPair[] =>
    now.filter((leaf) => !isFree(leaf)).map((leaf) => [partners.get(leaf)?.index ?? 0, leaf.index]);
  const inOrder = (pairs: IndexPair[]): IndexPair[] =>
    heaviestInOrder(pairs, (pair) => Math.min(...leavesAt(pair).map(weightOf)));
  const fillGaps = (least: number): void => {
    for (const gap of gapsAround(inOrder(allPairs()), old.length, now.length)) {
      if (gap.old[0] === gap.old[1] || gap.now[0] === gap.now[1]) continue;
      link(pairInGap(old.slice(...gap.old).filter(isFree), now.slice(...gap.now).filter(isFree), least, comparer));
    }
  };

  link(inOrder(equalPairs(old, now)));
  // A block that is nearly the same as its neighbour must not take the place of its true copy elsewhere.
  const isDistinctive = (leaf: Leaf): boolean => isFree(leaf) && leaf.inline.text.length > shortestDistinctive;
  link(equalPairs(old.filter(isDistinctive), now.filter(isDistinctive)));
  fillGaps(nearlySame);
  link(findAnywhere(old.filter(isFree), now.filter(isFree), comparer));
  link(renamedHeadings(old, now, partners));

  const settled = new Set(inOrder(allPairs()).map(([, right]) => right));
  for (const pair of allPairs().filter(([, right]) => !settled.has(right))) {
    const [left, right] = pair;
    const hasCompany = [-1, 1].some((step) => partners.get(now[right + step] as Leaf)?.index === left + step);
    if (isTooShortToMove(now[right] as Leaf) && !hasCompany) unlink(pair);
  }
  fillGaps(recognisable);
  return { inPlace: inOrder(allPairs()), partners };
}

/**
 * Returns a leaf's weight. Of two blocks that swapped positions, the lighter is the one that moved; a title never does.
 */
function weightOf({ element, inline }: Leaf): number {
  return element?.tagName === 'h1' ? titleWeight : blockWeight + inline.text.length;
}

/** Whether a leaf is so short, like "For example:", that finding it elsewhere is a coincidence and not a move. */
function isTooShortToMove({ inline, ancestors, kind }: Leaf): boolean {
  return inline.text.length < shortestLoneMove && ancestors.length === 0 && kind !== 'heading';
}

const keysOf = (leaves: Leaf[]): string[] => leaves.map(({ key }) => key);

/** Converts indexes into two selections of leaves into indexes into their whole pages. */
function onPages(pairs: IndexPair[], old: Leaf[], now: Leaf[]): IndexPair[] {
  return pairs.map(([left, right]) => [(old[left] as Leaf).index, (now[right] as Leaf).index]);
}

function equalPairs(old: Leaf[], now: Leaf[]): IndexPair[] {
  return onPages(unambiguousPairs(keysOf(old), keysOf(now)), old, now);
}

function pairInGap(old: Leaf[], now: Leaf[], least: number, comparer: Comparer): IndexPair[] {
  if (old.length === 0 || now.length === 0) return [];
  const lengthOf = (leaves: Leaf[]): number =>
    sum(leaves.map(({ inline }) => stepsPerLeaf + inline.text.length / charactersPerWord));
  const isAlone = old.length === 1 && now.length === 1;
  const score = (left: number, right: number): number => {
    const [before, after] = [old[left] as Leaf, now[right] as Leaf];
    const likeness = comparer.likeness(before, after);
    const weight = pairWeight + Math.min(before.inline.text.length, after.inline.text.length);
    if (likeness === 1) return weight;
    if (least === recognisable && before.kind === after.kind && belongTogether(before, after, isAlone, likeness)) {
      return pairWeight + likeness * weight;
    }
    if (likeness < least) return 0;
    const kept = after.kind === 'text' ? keptShare(comparer.edits(before, after)) : likeness;
    return kept < least ? 0 : kept * weight;
  };
  const pairs = comparer.budget.afford(lengthOf(old) * now.length + lengthOf(now) * old.length)
    ? bestAlignment(old.length, now.length, score)
    : commonSubsequence(keysOf(old), keysOf(now), comparer.budget);
  return onPages(pairs, old, now);
}

/** Signs other than wording that one leaf has become the other. */
function belongTogether(before: Leaf, after: Leaf, isAlone: boolean, likeness: number): boolean {
  if (after.kind === 'heading') {
    const { id } = after.element?.properties ?? {};
    return (
      (id !== undefined && id === before.element?.properties.id) ||
      (before.role === after.role && (isAlone || after.element?.tagName === 'h1'))
    );
  }
  if (after.kind === 'text') {
    if (before.key.replace(revisionInKey, '') === after.key.replace(revisionInKey, '')) return true;
    const length = Math.max(before.inline.text.length, after.inline.text.length);
    return isAlone && likeness >= shortText.likeness && length < shortText.length;
  }
  if (after.kind === 'row') return isAlone || before.inline.text.split(' | ')[0] === after.inline.text.split(' | ')[0];
  return after.kind === 'code' && likeness >= (isAlone ? leastCodeLikeness.alone : leastCodeLikeness.amongOthers);
}

/** Two headings with nothing in common are one, renamed, if the text below one is now below the other. */
function renamedHeadings(old: Leaf[], now: Leaf[], partners: Map<Leaf, Leaf>): IndexPair[] {
  const openings = (leaves: Leaf[]): Map<Leaf, Leaf> => {
    const headingAbove = new Map<Leaf, Leaf>();
    let open: Leaf | undefined;
    for (const leaf of leaves) {
      if (open && partners.has(leaf) && leaf.kind !== 'heading') headingAbove.set(leaf, open);
      if (partners.has(leaf)) open = undefined;
      else if (leaf.kind === 'heading') open = leaf.element?.tagName === 'h1' ? undefined : leaf;
    }
    return headingAbove;
  };
  const oldOpenings = openings(old);
  return [...openings(now)].flatMap(([first, heading]): IndexPair[] => {
    const former = oldOpenings.get(partners.get(first) as Leaf);
    return former ? [[former.index, heading.index]] : [];
  });
}
