import type { Root } from 'hast';
import type { Transformer } from 'unified';
import { elementsIn, headingRank, textOf } from '../src/core/tree.ts';
import { headingId, idDispenser, madeIdsOf } from './heading-id.ts';

/** Gives an id to each heading that lacks one, and a suffix to a heading whose id is taken. */
export function rehypeHeadingIds(): Transformer<Root> {
  return (tree, file) => {
    const elements = elementsIn(tree);
    const unique = idDispenser(elements.flatMap(({ properties }) => properties.id?.toString() ?? []));
    const seen = new Set<string>();
    for (const node of elements) {
      const id = node.properties.id?.toString();
      if (headingRank(node) && (!id || seen.has(id))) node.properties.id = unique(id || headingId(textOf(node)));
      if (id) seen.add(id);
      else if (headingRank(node)) madeIdsOf(file).add(String(node.properties.id));
    }
  };
}
