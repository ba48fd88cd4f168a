import type { Element, ElementContent } from 'hast';
import { element, splitLines } from '../../core/tree.ts';
import { stepsPerComparison } from '../budget.ts';
import type { Comparer } from '../match/comparer.ts';
import { type Edit, lineEdits } from '../match/edits.ts';
import { bagOf, likeness, sharedWeight } from '../match/similarity.ts';
import { bestAlignment, gapsAround, type IndexPair } from '../match/subsequence.ts';
import { type Inline, plain } from '../read/inline.ts';
import { asSeen } from '../read/invisible.ts';
import { cellsOf, cellText, type Leaf } from '../read/leaves.ts';
import { tokensOfText } from '../read/tokens.ts';
import type { Piece } from '../types.ts';
import { InlineWriter } from './inline-writer.ts';
import { markElement, withMark, withoutIds } from './marks.ts';

/** A leaf's new content, with the changes marked. */
export interface Marked {
  nodes: ElementContent[];
  /** The text as kept, removed and added pieces. It is empty if the text is the same. */
  pieces: Piece[];
  details: string[];
}

/** Compares the content of two cells. Passed in, because cells hold blocks as pages do. */
export type MarkCells = (old: ElementContent[], now: ElementContent[]) => Marked;

/** Marks what differs within two partners: prose by words, code by lines, a row by cells. */
export function markPair(old: Leaf, now: Leaf, comparer: Comparer, markCells: MarkCells): Marked {
  if (now.kind === 'row') return markRow(old, now, comparer, markCells);
  const isSameText = old.inline.text === now.inline.text;
  const comparesMarkup = old.element?.properties.dataPlain === now.element?.properties.dataPlain;
  const looksSame = !isSameText && old.key === now.key && seenMarkupOf(old.inline) === seenMarkupOf(now.inline);
  if (looksSame || (isSameText && (!comparesMarkup || hasSameMarkup(old.inline, now.inline)))) {
    return { nodes: now.nodes, pieces: [], details: [] };
  }
  if (now.kind === 'code') return markCode(old, now, comparer);
  const edits = isSameText ? [{ same: now.inline.text, removed: '', added: '' }] : comparer.edits(old, now);
  const writer = new InlineWriter(old.inline, now.inline, 'explain');
  writer.edits(edits);
  return { nodes: writer.finish(), pieces: isSameText ? [] : piecesOf(edits), details: writer.details };
}

function seenMarkupOf({ runs }: Inline): string {
  return JSON.stringify(
    runs.filter(({ style }) => style.meaning).map(({ style, text }) => [style.meaning, asSeen(text)]),
  );
}

function hasSameMarkup({ runs: old }: Inline, { runs: now }: Inline): boolean {
  return (
    old.length === now.length &&
    old.every(
      (run, index) => run.style.meaning === now[index]?.style.meaning && run.text.length === now[index].text.length,
    )
  );
}

function piecesOf(edits: Edit[]): Piece[] {
  const pieces: Piece[] = [];
  for (const edit of edits) {
    for (const type of ['same', 'removed', 'added'] as const) if (edit[type]) pieces.push({ type, text: edit[type] });
  }
  return pieces;
}

function markCode(old: Leaf, now: Leaf, { budget }: Comparer): Marked {
  const withLastBreak = ({ runs, text }: Inline): Inline => ({
    runs: [...runs, { text: '\n', style: plain }],
    text: `${text}\n`,
  });
  const [before, after] = [withLastBreak(old.inline), withLastBreak(now.inline)];
  // Among edited lines, a change of emphasis would be noise.
  const writer = new InlineWriter(before, after, before.text === after.text ? 'mark' : 'ignore');
  const lines = lineEdits(before.text, after.text, budget);
  const nodes: ElementContent[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.type === 'edited') writer.edits(line.edits);
    else writer[line.type](line.text.length);
    if (line.type !== 'edited' && lines[index + 1]?.type === line.type) continue;

    if (line.type === 'same') nodes.push(element('span', {}, writer.finish()));
    else if (line.type === 'edited')
      nodes.push(element('span', { className: ['diff-lines', 'diff-edited'] }, writer.finish()));
    else {
      const signed = splitLines(writer.finish()).map((content) =>
        element('span', { className: ['diff-line'] }, content),
      );
      nodes.push(markElement(line.type === 'added' ? 'ins' : 'del', line.type, signed, { className: ['diff-lines'] }));
    }
  }
  const pieces =
    old.inline.text === now.inline.text
      ? []
      : lines.flatMap((line) => (line.type === 'edited' ? piecesOf(line.edits) : [line]));
  return { nodes, pieces, details: writer.details };
}

function markRow(old: Leaf, now: Leaf, comparer: Comparer, markCells: MarkCells): Marked {
  const [before, after] = [cellsOf(old.nodes), cellsOf(now.nodes)];
  const textOf = (cell: Element): string => cellText(cell, comparer.urlKey);
  const row: Marked = { nodes: [], pieces: [], details: [] };
  const add = (cell: Element, pieces: Piece[]): void => {
    if (row.nodes.length > 0) row.pieces.push({ type: 'same', text: ' | ' });
    row.nodes.push(cell, { type: 'text', value: '\n' });
    row.pieces.push(...pieces);
  };
  for (const gap of gapsAround(
    pairCells(before.map(textOf), after.map(textOf), comparer),
    before.length,
    after.length,
  )) {
    for (const cell of before.slice(...gap.old)) {
      add(withMark(withoutIds(cell), 'removed'), [{ type: 'removed', text: textOf(cell) }]);
    }
    for (const cell of after.slice(...gap.now)) add(withMark(cell, 'added'), [{ type: 'added', text: textOf(cell) }]);
    const [left, right] = gap.next ? [before[gap.next[0]], after[gap.next[1]]] : [];
    if (!left || !right) continue;
    const { nodes, pieces, details } = markCells(left.children, right.children);
    const [was, is] = [left, right].map(({ properties: { colSpan = 1, rowSpan = 1 } }) => `${colSpan}×${rowSpan}`);
    if (was !== is) row.details.push(`"${textOf(right)}": spans ${was} → ${is} cells`);
    add(
      withMark(element(right.tagName, right.properties, nodes), was === is ? undefined : 'changed'),
      pieces.length > 0 ? pieces : [{ type: 'same', text: textOf(right) }],
    );
    row.details.push(...details);
  }
  return row.pieces.every(({ type }) => type === 'same') ? { ...row, pieces: [] } : row;
}

/** The score of any two cells. It is above zero, so that a row has as few cells added and removed as possible. */
const anyCellsScore = 0.1;
/** The cost of pairing cells of different columns. It is small enough only to break ties. */
const costPerColumn = 0.001;

function pairCells(old: string[], now: string[], { budget }: Comparer): IndexPair[] {
  const byColumn = old.slice(0, now.length).map((_, index): IndexPair => [index, index]);
  if (old.length === now.length || !budget.afford(old.length * now.length * stepsPerComparison)) return byColumn;
  const [oldBags = [], newBags = []] = [old, now].map((cells) => cells.map((text) => bagOf(tokensOfText(text))));
  return bestAlignment(old.length, now.length, (left, right) => {
    const [a, b] = [oldBags[left], newBags[right]];
    const alike = a && b ? likeness(sharedWeight(a, b), a.weight, b.weight) : 0;
    return anyCellsScore - costPerColumn * Math.abs(left - right) + alike;
  });
}
