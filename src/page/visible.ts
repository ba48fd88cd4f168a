import type { Element, Root } from 'hast';
import { mapElements } from '../core/tree.ts';
import type { Block, Page } from './types.ts';

/** Which of the page's `blocks` an element is, if any. */
export function blockIndexOf({ tagName, properties }: Element): number | undefined {
  return tagName === 'pre' && typeof properties.dataBlock === 'number' ? properties.dataBlock : undefined;
}

/** A copy of a page's tree, without the blocks that run but are not shown. */
export function visibleTree({ tree, blocks }: Page): Root {
  return mapElements(tree, (copy) => (blocks[blockIndexOf(copy) ?? -1]?.info?.flags.hidden ? [] : copy));
}

/** What a reader sees of a page, as the diff compares it. */
export function visiblePage(
  page: Page,
  tree: Root = visibleTree(page),
): { title?: string; subtitle?: string; tree: Root } {
  return { title: page.isTitleInBody ? undefined : page.title, subtitle: page.subtitle, tree };
}

/** Whether a block's text is another file's, so that its lines are not the page's. */
export function isBorrowed({ include, pastedFrom }: Block): boolean {
  return include !== undefined || pastedFrom !== undefined;
}

/** Whether a block is an excerpt of a file outside the docs, whose remaining text must not be published. */
export function hidesProject({ include }: Block): boolean {
  return include?.action === 'code' && include.part !== undefined && include.path.startsWith('../');
}
