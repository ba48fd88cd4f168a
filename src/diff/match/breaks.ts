import type { ElementContent } from 'hast';
import { groupBy } from '../../core/collections.ts';
import { element, textNode } from '../../core/tree.ts';
import { plain } from '../read/inline.ts';
import type { Leaf } from '../read/leaves.ts';
import type { Comparer } from './comparer.ts';
import { sharedWeight } from './similarity.ts';

const mostParts = 6;
/** How many characters at their start or end two paragraphs must share to be tried as a split or a join. */
const edgeLength = 8;
/** If more paragraphs than this start or end alike, they are a list of some kind, and not worth the work. */
const mostCandidates = 8;
/** The share of the one paragraph, and of each of its parts, that must be in the other. */
const leastShare = 0.7;

/**
 * Where one paragraph has become several, or several have become one, merges the several into one leaf with their
 * breaks as text. The two sides then differ only by the breaks.
 */
export function joinAtBreaks(old: Leaf[], now: Leaf[], comparer: Comparer): [Leaf[], Leaf[]] {
  const withoutEqual = (own: Leaf[], others: Leaf[]): Set<Leaf> => {
    const keys = new Set(others.map(({ key }) => key));
    return new Set(own.filter((leaf) => leaf.kind === 'text' && leaf.element?.tagName === 'p' && !keys.has(leaf.key)));
  };
  const [gone, come] = [withoutEqual(old, now), withoutEqual(now, old)];
  const splits = findParts(gone, come, now, comparer);
  const joins = findParts(come, gone, old, comparer);
  return [withJoined(old, joins), withJoined(now, splits)];
}

/** Finds the runs of `parts` that add up to one of `wholes`, and removes what it matches from both sets. */
function findParts(wholes: Set<Leaf>, parts: Set<Leaf>, page: Leaf[], comparer: Comparer): Leaf[][] {
  const startOf = ({ inline }: Leaf): string => inline.text.slice(0, edgeLength);
  const endOf = ({ inline }: Leaf): string => inline.text.slice(-edgeLength);
  const [byStart, byEnd] = [groupBy(parts, startOf), groupBy(parts, endOf)];
  const found: Leaf[][] = [];
  for (const whole of wholes) {
    const bag = comparer.bag(whole);
    const isPart = (leaf: Leaf | undefined, beside: Leaf): leaf is Leaf =>
      leaf !== undefined &&
      parts.has(leaf) &&
      leaf.ancestors.at(-1) === beside.ancestors.at(-1) &&
      comparer.budget.afford(bag.entries.length) &&
      sharedWeight(bag, comparer.bag(leaf)) >= leastShare * comparer.bag(leaf).weight;
    // Extends a run of parts for as long as each further one adds words of the whole paragraph.
    const grow = (first: Leaf, step: 1 | -1): Leaf[] => {
      const run: Leaf[] = [];
      let shared = 0;
      for (
        let leaf: Leaf | undefined = first;
        run.length < mostParts && isPart(leaf, first);
        leaf = page[leaf.index + step]
      ) {
        const more = sharedWeight(bag, comparer.bag(joined([...run, leaf])));
        if (more - shared < leastShare * comparer.bag(leaf).weight) break;
        run.push(leaf);
        shared = more;
      }
      return run.length > 1 && shared >= leastShare * bag.weight ? run.sort((a, b) => a.index - b.index) : [];
    };
    const candidates = (leaves: Leaf[] = []): Leaf[] => (leaves.length > mostCandidates ? [] : leaves);
    const run = [
      ...candidates(byStart.get(startOf(whole))).map((leaf) => grow(leaf, 1)),
      ...candidates(byEnd.get(endOf(whole))).map((leaf) => grow(leaf, -1)),
    ].find(({ length }) => length > 0);
    if (!run) continue;
    found.push(run);
    wholes.delete(whole);
    for (const part of run) parts.delete(part);
  }
  return found;
}

function joined(parts: Leaf[]): Leaf {
  const atom = element('span', { className: ['diff-break'] }, [textNode('\n')]);
  const text = parts.map(({ inline }) => inline.text).join('\n');
  const runs = parts.flatMap(({ inline }, index) => [
    ...(index > 0 ? [{ text: '\n', style: plain, atom }] : []),
    ...inline.runs,
  ]);
  const nodes = parts.flatMap((part, index): ElementContent[] => [...(index > 0 ? [atom] : []), ...part.nodes]);
  return { ...(parts[0] as Leaf), nodes, inline: { runs, text }, key: `text ${text}`, isSeveral: true };
}

function withJoined(leaves: Leaf[], runs: Leaf[][]): Leaf[] {
  if (runs.length === 0) return leaves;
  const replacements = new Map(
    runs.flatMap((run) => run.map((part, index) => [part, index === 0 ? [joined(run)] : []] as const)),
  );
  return leaves.flatMap((leaf) => replacements.get(leaf) ?? leaf).map((leaf, index) => ({ ...leaf, index }));
}
