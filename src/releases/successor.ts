import type { Example } from '../examples/types.ts';

/** The share of words that an example must have in common with its successor. Having the same heading adds a bonus. */
const leastLikeness = 0.4;
const sameHeadingBonus = 0.2;

const wordsOf = ({ block }: Example): Set<string> => new Set(block.text.match(/[\p{L}\d_]+/gu));

/** The example of a new page that an old one has most likely become. */
export function successorOf(old: Example, ofOldPage: Example[], ofNewPage: Example[]): Example | undefined {
  // An example under another heading that the old page had too succeeds one of that section, and not this one.
  const otherSections = new Set(
    ofOldPage.map(({ block }) => block.heading).filter((heading) => heading !== old.block.heading),
  );
  const candidates = ofNewPage.filter(({ block }) => !otherSections.has(block.heading));
  const words = wordsOf(old);
  const likenessOf = (other: Example): number => {
    const own = wordsOf(other);
    const common = [...own].filter((word) => words.has(word)).length;
    return (
      common / (words.size + own.size - common) + (other.block.heading === old.block.heading ? sameHeadingBonus : 0)
    );
  };
  const rated = candidates.map((example) => ({ example, likeness: likenessOf(example) }));
  return rated.filter(({ likeness }) => likeness >= leastLikeness).sort((a, b) => b.likeness - a.likeness)[0]?.example;
}
