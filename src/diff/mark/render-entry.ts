import type { Element, ElementContent } from 'hast';
import { count, shorten } from '../../core/text.ts';
import { element, textNode } from '../../core/tree.ts';
import type { Leaf } from '../read/leaves.ts';
import type { Entry, Move, PairEntry } from './entries.ts';
import { addClass, type Mark, markElement, note, withMark, withoutIds } from './marks.ts';

/** The heading that each leaf of either version stands under. */
export type SectionNames = Map<Leaf, string>;

/**
 * The characters quoted from a moved block: enough to recognise it, while leaving room for the link on the same line.
 */
const longestMoveQuote = 60;

function link(id: string, href: string, text: string): Element {
  return element('a', { id, href: `#${href}` }, [textNode(text)]);
}

function wrap({ element: own }: Leaf, nodes: ElementContent[], mark: Mark | undefined): ElementContent[] {
  if (own) return [withMark(element(own.tagName, own.properties, nodes), mark)];
  return mark ? [markElement('div', mark, nodes, { className: ['diff-text'] })] : nodes;
}

/** Wraps a leaf and adds a note to it: in a row's last cell, and before any other block. */
function withNote(leaf: Leaf, nodes: ElementContent[], mark: Mark | undefined, remark: Element): ElementContent[] {
  const index = nodes.findLastIndex(({ type }) => type === 'element');
  const cell = nodes[index];
  if (leaf.kind === 'row' && cell?.type === 'element') {
    return wrap(leaf, nodes.with(index, { ...cell, children: [...cell.children, remark] }), mark);
  }
  const isPart = /^(summary|legend|caption)$/.test(leaf.element?.tagName ?? '');
  return isPart ? wrap(leaf, [remark, ...nodes], mark) : [remark, ...wrap(leaf, nodes, mark)];
}

/** Where a move came from or went to: a section, or within one a direction. */
export function placeName({ entries, isDownward }: Move, end: 'old' | 'now', sections: SectionNames): string {
  const { old, now } = entries[0] as PairEntry;
  const name = sections.get(end === 'old' ? old : now);
  if (name && sections.get(old) !== sections.get(now)) return `${now.kind === 'heading' ? 'after ' : ''}“${name}”`;
  return isDownward === (end === 'now') ? 'further down' : 'further up';
}

/** One entry as marked blocks, without its containers. `idPrefix` keeps the anchors of moves apart. */
export function renderEntry(entry: Entry, sections: SectionNames, idPrefix: string): ElementContent[] {
  const idOf = ({ number }: Move, end: string): string => `${idPrefix}move-${number}${end}`;
  if (entry.type === 'added') return wrap(entry.now, entry.now.nodes, 'added');
  if (entry.type === 'removed') {
    return wrap(entry.old, entry.old.nodes, 'removed').map((node) => withoutIds(node as Element));
  }
  if (entry.type === 'vacated') {
    const { move, old } = entry;
    const { old: first } = move.entries[0] as PairEntry;
    const former = addClass(withoutIds(wrap(old, old.nodes, 'note')[0] as Element), 'diff-former');
    if (old !== first) return [former];
    const more = move.entries.length > 1 ? ` and ${count(move.entries.length - 1, 'more block')}` : '';
    const words = [
      element('span', {}, [textNode(`“${shorten(old.inline.text, longestMoveQuote)}”${more} `)]),
      link(idOf(move, '-from'), idOf(move, ''), `moved to ${placeName(move, 'now', sections)}`),
    ];
    if (old.kind !== 'row') return [note('diff-vacated', words, 'div'), former];
    return [
      note(
        'diff-vacated',
        [element('td', { colSpan: old.nodes.filter(({ type }) => type === 'element').length }, words)],
        'tr',
      ),
      former,
    ];
  }
  const { old, now, nodes, move } = entry;
  if (move?.entries[0] === entry) {
    const origin = link(idOf(move, ''), idOf(move, '-from'), `Moved from ${placeName(move, 'old', sections)}`);
    return withNote(now, nodes, 'moved', note('diff-origin', [origin]));
  }
  if (move || old.role === now.role) return wrap(now, nodes, move && 'moved');
  return withNote(
    now,
    nodes,
    'changed',
    note('diff-origin', `Was ${old.role}${now.kind === 'code' ? `, now ${now.role}` : ''}`),
  );
}
