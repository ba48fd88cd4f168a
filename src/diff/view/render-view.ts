import type { Element, ElementContent } from 'hast';
import { count } from '../../core/text.ts';
import { element, mapElements, textNode } from '../../core/tree.ts';
import { contains, markElement, markOf, note } from '../mark/marks.ts';
import type { PageDiff } from '../types.ts';
import { layOutRows } from './rows.ts';

/** What to call the two sides. */
export interface ViewLabels {
  old: string;
  now: string;
}

/** A list of more sections than this would push the first change off the screen, so it starts closed. */
const mostSectionsOpen = 24;

export function describeSize({ changes, words }: Pick<PageDiff, 'words'> & { changes: number }): string {
  if (changes === 0) return 'No changes';
  return `${count(changes, 'change')}: ${count(words.added, 'word')} added, ${words.removed} removed`;
}

/** The marked page with its controls. All but next and previous works without JavaScript. */
export function renderView(diff: PageDiff, labels: ViewLabels): Element {
  const columns = note(
    'diff-columns',
    [labels.old, labels.now].map((label) => element('span', {}, [textNode(label)])),
    'div',
  );
  const page = element('div', { className: ['diff-page', 'prose'] }, layOutRows(mapElements(diff.tree, openIfChanged)));
  const reachable = mapElements(page, (copy) => {
    // What scrolls sideways must be reachable by keyboard.
    if (copy.tagName === 'pre' || copy.tagName === 'table') {
      Object.assign(copy.properties, { tabIndex: 0, dataBlock: undefined, dataPlain: undefined });
    }
    return copy;
  });
  return element('div', { className: ['diff'] }, [toolbar(diff), ...sectionList(diff), columns, reachable]);
}

function openIfChanged(node: Element): Element {
  if (node.tagName === 'details' && contains(node, (inner) => markOf(inner) !== undefined)) node.properties.open = true;
  return node;
}

function toolbar({ changes, words }: PageDiff): Element {
  const layout = (value: string, label: string): Element =>
    element('label', {}, [
      element('input', { type: 'radio', name: 'diff-layout', value, checked: value === 'inline' }),
      textNode(label),
    ]);
  const step = (direction: string, label: string, key: string): Element =>
    element(
      'button',
      {
        type: 'button',
        dataStep: direction,
        ariaKeyShortcuts: key,
        ariaLabel: `${label} change`,
        title: `${label} change (${key})`,
      },
      [textNode(label)],
    );
  return markElement(
    'div',
    'note',
    [
      element('p', { className: ['diff-size'] }, [textNode(describeSize({ changes: changes.length, words }))]),
      element('div', { className: ['diff-layouts'], role: 'radiogroup', ariaLabel: 'Layout' }, [
        layout('inline', 'Inline'),
        layout('split', 'Side by side'),
      ]),
      element('div', { className: ['diff-steps'], hidden: true }, [
        element('span', { className: ['diff-position'], role: 'status' }),
        step('-1', 'Previous', 'p'),
        step('1', 'Next', 'n'),
      ]),
    ],
    { className: ['diff-toolbar'] },
  );
}

function sectionList({ sections }: PageDiff): ElementContent[] {
  if (sections.length === 0) return [];
  const items = sections.map(({ title, anchor, status }) =>
    element('li', { className: [`diff-section-${status}`] }, [
      element('a', { href: `#${encodeURIComponent(anchor)}` }, [textNode(title || 'Opening')]),
      ...(status === 'changed'
        ? []
        : [textNode(' '), element('small', {}, [textNode(status === 'added' ? 'new' : 'removed')])]),
    ]),
  );
  const summary = element('summary', {}, [textNode(count(sections.length, 'changed section'))]);
  const list = element('details', { open: sections.length <= mostSectionsOpen }, [summary, element('ul', {}, items)]);
  return [markElement('nav', 'note', [list], { className: ['diff-sections'], ariaLabel: 'Changed sections' })];
}
