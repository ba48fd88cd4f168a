import type { Element, ElementContent } from 'hast';
import { count, shorten } from '../../core/text.ts';
import { element, textNode } from '../../core/tree.ts';
import type { Leaf } from '../read/leaves.ts';
import type { Entry, Move, PairEntry } from './entries.ts';
import { type Mark, markElement, note, withMark, withoutIds } from './marks.ts';

/** The heading that each leaf of either version stands under. */
export type SectionNames = Map<Leaf, string>;

function link(id: string, href: string, text: string): Element {
  return element('a', { id, href: `#${href}` }, [textNode(text)]);
}

function wrap({ element: own }: Leaf, nodes: ElementContent[], mark: Mark | undefined): ElementContent[] {
  if (own) return [withMark(element(own.tagName, own.properties, nodes), mark)];
  return mark ? [markElement('div', mark, nodes, { className: ['diff-text'] })] : nodes;
}

/** A note goes into a row's first cell, and before any other block. */
function withNote(leaf: Leaf, nodes: ElementContent[], mark: Mark | undefined, remark: Element): ElementContent[] {
  const [cell, ...rest] = nodes;
  if (leaf.kind === 'row' && cell?.type === 'element')
    return wrap(leaf, [{ ...cell, children: [remark, ...cell.children] }, ...rest], mark);
  const isPart = /^(summary|legend|caption)$/.test(leaf.element?.tagName ?? '');
  return isPart ? wrap(leaf, [remark, ...nodes], mark) : [remark, ...wrap(leaf, nodes, mark)];
}

export function placeName(leaf: Leaf, other: Leaf, sections: SectionNames, direction: string): string {
  const name = sections.get(leaf);
  return name && name !== sections.get(other) ? `“${name}”` : direction;
}

export function renderEntry(entry: Entry, sections: SectionNames, idPrefix: string): ElementContent[] {
  const idOf = ({ number }: Move, end: string): string => `${idPrefix}move-${number}${end}`;
  if (entry.type === 'added') return wrap(entry.now, entry.now.nodes, 'added');
  if (entry.type === 'removed')
    return wrap(entry.old, entry.old.nodes, 'removed').map((node) => withoutIds(node as Element));
  if (entry.type === 'vacated') {
    const { move, old } = entry;
    const { now } = move.entries[0] as PairEntry;
    const more = move.entries.length > 1 ? ` and ${count(move.entries.length - 1, 'more block')}` : '';
    const words = [
      textNode(`“${shorten(old.inline.text, 60)}”${more} `),
      link(idOf(move, '-from'), idOf(move, ''), `moved to ${placeName(now, old, sections, 'another place')}`),
    ];
    if (old.kind !== 'row') return [note('diff-vacated', words, 'div')];
    return [
      note(
        'diff-vacated',
        [element('td', { colSpan: old.nodes.filter(({ type }) => type === 'element').length }, words)],
        'tr',
      ),
    ];
  }
  const { old, now, nodes, move } = entry;
  if (move?.entries[0] === entry) {
    const origin = link(
      idOf(move, ''),
      idOf(move, '-from'),
      `Moved from ${placeName(old, now, sections, 'another place')}`,
    );
    return withNote(now, nodes, 'moved', note('diff-origin', [origin]));
  }
  if (move || old.role === now.role) return wrap(now, nodes, move && 'moved');
  return withNote(now, nodes, 'changed', note('diff-origin', `Was ${old.role}`));
}
