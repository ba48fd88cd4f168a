import type { Element, ElementContent, RootContent } from 'hast';
import { headingRank, textOf } from '../../core/tree.ts';
import { flatten, type Inline } from './inline.ts';
import { asSeen } from './invisible.ts';
import { atomTags, blockMeaning, blockTags, textBlockTags, type UrlKey, unseenTags } from './markup.ts';

/** The unit that is compared: a paragraph, a heading, an item's text, a code block, a table's row or a rule. */
export interface Leaf {
  index: number;
  kind: 'text' | 'heading' | 'code' | 'row' | 'rule';
  /** The leaf's element. Text that stands directly in a list item or a `<div>` has none. */
  element?: Element;
  nodes: ElementContent[];
  /** The containers around the leaf, outermost first. */
  ancestors: Element[];
  inline: Inline;
  /** A key that is equal for leaves of one kind with the same text. In prose, invisible characters do not count. */
  key: string;
  /** The leaf's kind and containers in words, such as "text in a list". */
  role: string;
  /** The leaf joins neighbouring paragraphs that the other side has as one. */
  isSeveral?: boolean;
}

/** Lays a tree flat, so that a block is found again whatever it has been wrapped in or taken out of. */
export function leavesOf(nodes: RootContent[], urlKey: UrlKey): Leaf[] {
  const leaves: Leaf[] = [];
  const add = (
    kind: Leaf['kind'],
    element: Element | undefined,
    content: ElementContent[],
    ancestors: Element[],
    within: string,
  ): void => {
    const inline = kind === 'row' ? rowText(content, urlKey) : flatten(content, kind === 'code', urlKey);
    if (kind === 'text' && inline.text === '') return;
    const file = element?.properties.dataFile;
    const name = kind === 'heading' ? `level ${element?.tagName[1]} heading` : file ? `the file ${file}` : kind;
    const key = `${kind === 'heading' ? 'text' : kind} ${kind === 'code' ? inline.text : asSeen(inline.text)}`;
    leaves.push({ index: leaves.length, kind, element, nodes: content, ancestors, inline, key, role: name + within });
  };

  const walk = (children: RootContent[], ancestors: Element[], within: string): void => {
    let loose: ElementContent[] = [];
    const flush = (): void => {
      if (loose.some((node) => node.type === 'element' || /\S|\u00a0/.test(node.value))) {
        add('text', undefined, loose, ancestors, within);
      }
      loose = [];
    };
    for (const node of children) {
      if (node.type === 'text') loose.push(node);
      if (node.type !== 'element' || unseenTags.has(node.tagName)) continue;
      if (!isBlock(node)) {
        loose.push(node);
        continue;
      }
      flush();
      const kind = kindOf(node);
      if (kind) add(kind, node, node.children, ancestors, within);
      else {
        const meaning = blockMeaning(node, urlKey);
        walk(node.children, [...ancestors, node], meaning ? ` in a ${meaning}${within}` : within);
      }
    }
    flush();
  };
  walk(nodes, [], '');
  return leaves;
}

function isBlock(node: ElementContent): boolean {
  return (
    node.type === 'element' &&
    (blockTags.has(node.tagName) || (!atomTags.has(node.tagName) && node.children.some(isBlock)))
  );
}

function kindOf(node: Element): Leaf['kind'] | undefined {
  if (node.tagName === 'pre') return 'code';
  if (node.tagName === 'tr') return 'row';
  if (node.tagName === 'hr') return 'rule';
  if (!textBlockTags.has(node.tagName) || node.children.some(isBlock)) return undefined;
  return headingRank(node) && textOf(node).trim() ? 'heading' : 'text';
}

export function cellsOf(nodes: ElementContent[]): Element[] {
  return nodes.filter((node): node is Element => node.type === 'element' && /^t[dh]$/.test(node.tagName));
}

/** What a cell reads as, with its blocks joined by blanks. */
export function cellText(cell: Element, urlKey: UrlKey): string {
  return leavesOf(cell.children, urlKey)
    .map(({ inline }) => inline.text)
    .join(' ');
}

function rowText(nodes: ElementContent[], urlKey: UrlKey): Inline {
  return {
    runs: [],
    text: cellsOf(nodes)
      .map((cell) => cellText(cell, urlKey))
      .join(' | '),
  };
}
