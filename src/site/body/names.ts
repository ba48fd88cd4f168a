import type { Element, Parents, Root } from 'hast';
import { wrapText } from '../../../plugins/wrap-text.ts';
import type { Explanation, NameSpan } from '../../check/collect/types/explanations.ts';
import { getOrAdd } from '../../core/collections.ts';
import { element, headingRank, textNode, textOf } from '../../core/tree.ts';
import { blockIndexOf } from '../../page/visible.ts';
import type { Card, CardFile } from './card.ts';

/** The names that are marked on a page in one version, with their cards. */
export interface PageNames extends Pick<Explanation, 'names' | 'prose'> {
  cards: Record<string, Card>;
  /** A hash of the names, the cards and the page itself. */
  key: string;
}

/**
 * Marks the names in a highlighted tree, as links where they have a URL. Names in a code block are left out of the tab
 * order.
 */
export function markNames(tree: Root, { names, prose, cards }: PageNames): CardFile {
  const [inProse, numbers, order] = [new Map(prose), new Map<string, number>(), [] as number[]];
  const mark = (node: Element, spans: NameSpan[], tabIndex?: number): void => {
    const ranges = spans.map(([start, end, key]) => ({
      start,
      end,
      wrap(text: string, isInLink: boolean) {
        if (isInLink) return textNode(text);
        order.push(getOrAdd(numbers, key, () => numbers.size));
        const href = cards[key]?.url;
        return href
          ? element('a', { dataN: true, tabIndex, href }, [textNode(text)])
          : element('span', { dataN: true }, [textNode(text)]);
      },
    }));
    wrapText(node, ranges);
  };
  const walk = (parent: Parents): void => {
    for (const node of parent.children) {
      if (node.type !== 'element' || node.tagName === 'a' || node.tagName === 'summary' || headingRank(node)) continue;
      if (node.tagName === 'pre') mark(node, names[blockIndexOf(node) ?? -1] ?? [], -1);
      else if (node.tagName === 'code' || node.tagName === 'tt') mark(node, inProse.get(textOf(node)) ?? []);
      else walk(node);
    }
  };
  walk(tree);
  return { cards: [...numbers.keys()].map((key) => cards[key] as Card), order };
}
