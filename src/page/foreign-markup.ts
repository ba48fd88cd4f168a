import type { Root, RootContent } from 'hast';
import { elementsIn, textOf } from '../core/tree.ts';

/**
 * Removes markup that only other generators use: the marker for a table of contents, Vue's setup script, and the
 * language before inline code, as in `#!yaml true`.
 */
export function dropForeignMarkup(tree: Root): void {
  const isForeign = (node: RootContent): boolean =>
    node.type === 'element' &&
    ((node.tagName === 'script' && 'setup' in node.properties) ||
      (node.tagName === 'p' &&
        node.children.length === 1 &&
        node.children[0]?.type === 'text' &&
        /^(\[\[toc\]\]|\[TOC\])$/i.test(textOf(node))));
  tree.children = tree.children.filter((node) => !isForeign(node));
  for (const { tagName, children } of elementsIn(tree)) {
    const [text] = children;
    if (tagName === 'code' && text?.type === 'text') text.value = text.value.replace(/^#![a-z]+ (?=[^\n]+$)/, '');
  }
}
