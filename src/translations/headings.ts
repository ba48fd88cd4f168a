import { align } from '../core/align.ts';
import { getOrAdd } from '../core/collections.ts';
import { elementsIn, headingRank } from '../core/tree.ts';
import { codeLinesOf } from '../examples/translated-blocks.ts';
import type { Heading, Page } from '../page/types.ts';
import { blockIndexOf } from '../page/visible.ts';

/** A heading, with the parts of it and of its section that translation leaves unchanged. */
interface Section extends Heading {
  code: Set<string>;
  /** Numbers and names, such as 2.1 and GOPATH. */
  words: string[];
}

const known = new WeakMap<Page, Section[]>();

function sectionsOf(page: Page): Section[] {
  return getOrAdd(known, page, () => {
    const sections = page.headings.map(
      (heading): Section => ({
        ...heading,
        code: new Set(),
        words: heading.text.toLowerCase().match(/\w[\w.]*/g) ?? [],
      }),
    );
    let current: Section | undefined;
    for (const node of elementsIn(page.tree)) {
      if (headingRank(node)) current = sections.find(({ id }) => id === node.properties.id);
      const block = page.blocks[blockIndexOf(node) ?? -1];
      for (const line of block ? codeLinesOf(block) : []) if (/\w/.test(line)) current?.code.add(line);
    }
    return sections;
  });
}

function likeness(one: Section, other: Section): number {
  // An id such as `heading-2` is only the number of a heading without Latin letters, so it is no evidence.
  const isNamedAlike = one.text === other.text || (one.id === other.id && !/^heading(-\d+)?$/.test(one.id));
  const code =
    [...one.code].filter((line) => other.code.has(line)).length / Math.max(1, one.code.size, other.code.size);
  const hasWord = one.words.some((word) => other.words.includes(word));
  return (isNamedAlike ? 4 : 0) + (code > 0.3 ? 2 * code : 0) + (hasWord && one.rank === other.rank ? 0.5 : 0);
}

/** Maps the id of each heading of a page to that of the same heading in another language or revision. */
export function pairHeadings(page: Page, other: Page): Map<string, string> {
  const [own, others] = [sectionsOf(page), sectionsOf(other)];
  const hasSameOutline = own.length === others.length && own.every(({ rank }, index) => rank === others[index]?.rank);
  // If both pages have the same outline, a heading's position outweighs a word that it happens to share with another.
  const partners = align(
    [...own.entries()],
    [...others.entries()],
    ([index, one], [otherIndex, two]) => likeness(one, two) + Number(hasSameOutline && index === otherIndex),
  );
  const pairs = new Map(page.titleId && other.titleId ? [[page.titleId, other.titleId]] : []);
  for (const [index, { id }] of own.entries()) {
    const partner = others[partners[index] ?? -1];
    if (partner) pairs.set(id, partner.id);
  }
  return pairs;
}
