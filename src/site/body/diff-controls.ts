import type { Element } from 'hast';
import { classesOf, elementsIn, textNode, textOf } from '../../core/tree.ts';
import type { PageDiff } from '../../diff/types.ts';
import type { Say } from '../strings/say.ts';

/**
 * Translates the controls of a rendered diff into the site's language. The diff code, which also runs in browsers, has
 * only English.
 */
export function withControlsIn(say: Say, view: Element, { changes, words, sections }: PageDiff): Element {
  const partsOf = (name: string, tagName: string): Element[] =>
    view.children
      .flatMap((child) =>
        child.type === 'element' && classesOf(child).includes(name) ? [child, ...elementsIn(child)] : [],
      )
      .filter((node) => node.tagName === tagName);
  const relabel = (node: Element | undefined, text: string): void => void node?.children.splice(-1, 1, textNode(text));
  const size = { count: changes.length, words: say('wordCount', { count: words.added }), removed: words.removed };
  relabel(partsOf('diff-toolbar', 'p')[0], changes.length > 0 ? say('changeCount', size) : say('noChanges'));
  for (const [index, node] of partsOf('diff-toolbar', 'label').entries())
    relabel(node, say(index ? 'sideBySide' : 'inline'));
  for (const node of partsOf('diff-toolbar', 'button')) {
    const direction = node.properties.dataStep === '1' ? 'next' : 'previous';
    const ariaLabel = say(`${direction}Change`);
    relabel(node, say(direction));
    Object.assign(node.properties, { ariaLabel, title: `${ariaLabel} (${node.properties.ariaKeyShortcuts})` });
  }
  for (const { properties } of partsOf('diff-toolbar', 'div'))
    if (properties.role) properties.ariaLabel = say('layout');
  for (const { properties } of partsOf('diff-sections', 'nav')) properties.ariaLabel = say('changedSections');
  relabel(partsOf('diff-sections', 'summary')[0], say('changedSectionCount', { count: sections.length }));
  for (const [index, node] of partsOf('diff-sections', 'a').entries())
    relabel(node, sections[index]?.title || say('opening'));
  const marked = sections.filter(({ status }) => status !== 'changed');
  for (const [index, node] of partsOf('diff-sections', 'small').entries())
    relabel(node, say(marked[index]?.status === 'added' ? 'newSection' : 'removed'));
  for (const fold of partsOf('diff-page', 'details').filter((node) => classesOf(node).includes('diff-fold'))) {
    const label = fold.children[0] as Element;
    const counted = (_: string, amount: string): string => say('unchangedBlockCount', { count: Number(amount) });
    relabel(label, textOf(label).replace(/^(\d+) unchanged blocks?/, counted));
  }
  return view;
}
