import type { Properties } from 'hast';
import type { Node, Paragraph, Parent, Parents, PhrasingContent, Root, RootContent } from 'mdast';
import type {} from 'remark-rehype';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { warn } from './warn.ts';

// Callouts and tabs are the same nodes in whatever syntax they were written.

/** A node that wraps blocks in an element, such as a callout or a tab. */
export interface Box extends Parent {
  type: 'box';
  /** The tab starts a new set, even if another tab stands directly before it. */
  startsSet?: boolean;
}

/** A line that opens or closes a box. Only an opening one has `box`. */
export interface Edge extends Node {
  type: 'edge';
  /** A name that is equal for the two ends of a box. */
  name: string;
  /** The line as it was written. */
  value: string;
  box?: Box;
}

declare module 'mdast' {
  interface RootContentMap {
    box: Box;
    edge: Edge;
  }
  interface BlockContentMap {
    box: Box;
    edge: Edge;
  }
}

export function box(hName: string, hProperties: Properties, children: RootContent[] = []): Box {
  return { type: 'box', data: { hName, hProperties }, children };
}

function caption(hName: string, className: string, children: PhrasingContent[]): Paragraph {
  return { type: 'paragraph', data: { hName, hProperties: { className: [className] } }, children };
}

const kindsByTone = {
  note: 'note info abstract summary tldr todo question help faq example quote cite secondary seealso details',
  tip: 'tip hint success check done',
  important: 'important',
  warning: 'warning caution attention warn',
  danger: 'danger error bug failure fail missing',
};

/** Returns which of the five styles a kind of callout has, or undefined for a kind that no generator defines. */
export function toneOf(kind: string): string | undefined {
  return Object.entries(kindsByTone).find(([, kinds]) => kinds.split(' ').includes(kind.toLowerCase()))?.[0];
}

/** Makes a callout. Without a title it is headed by its kind, and with an empty title it has no heading. */
export function callout(kind: string, title: PhrasingContent[] | undefined, fold?: 'open' | 'closed'): Box {
  const className = ['callout', `callout-${toneOf(kind) ?? 'note'}`];
  const name: PhrasingContent = { type: 'text', value: kind.charAt(0).toUpperCase() + kind.slice(1).toLowerCase() };
  if (fold) {
    const summary = caption('summary', 'callout-title', title?.length ? title : [name]);
    return box('details', { className, open: fold === 'open' }, [summary]);
  }
  return box(
    'div',
    { className, role: 'note' },
    title?.length === 0 ? [] : [caption('p', 'callout-title', title ?? [name])],
  );
}

export function tab(label: string, isDefault = false): Box {
  const properties = { className: ['tab'], dataTab: label, ...(isDefault ? { dataDefault: '' } : {}) };
  return box('div', properties, [caption('p', 'tab-label', [{ type: 'text', value: label }])]);
}

export function tabSet(tabs: Box[] = []): Box {
  return box('div', { className: ['tabs'] }, tabs);
}

/** Makes a card, whose title may be a link. */
export function card(title: string | undefined, url?: string): Box {
  const text: PhrasingContent[] = title ? [{ type: 'text', value: title }] : [];
  const heading = caption('p', 'callout-title', url ? [{ type: 'link', url, children: text }] : text);
  return box('div', { className: ['callout', 'callout-card'] }, title ? [heading] : []);
}

export function isTab(node: RootContent | undefined): node is Box {
  return node?.type === 'box' && node.data?.hProperties?.dataTab !== undefined;
}

/** Parses a title's Markdown. The nodes have no positions, since the title is parsed apart from its page. */
export function parseTitle(processor: Processor, title: string): PhrasingContent[] {
  // The leading "x" keeps a title such as "1. Install" from being parsed as a list.
  const [paragraph] = (processor.parse(`x ${title}`) as Root).children as [Paragraph];
  const children: PhrasingContent[] = JSON.parse(
    JSON.stringify(paragraph.children, (key, value) => (key === 'position' ? undefined : value)),
  );
  if (children[0]?.type === 'text') children[0].value = children[0].value.slice(2);
  return title === '' ? [] : children;
}

/** A box that opens and closes on one line is parsed as part of a paragraph. This makes its edges blocks again. */
export function liftEdges(node: RootContent, isEdge: (inline: RootContent) => boolean): RootContent[] {
  if (node.type !== 'paragraph' || !node.children.some(isEdge)) return [node];
  const blocks: RootContent[] = [];
  for (const child of node.children) {
    const last = blocks.at(-1);
    if (isEdge(child)) blocks.push(Object.assign(child, { isInline: false }));
    else if (last?.type === 'paragraph') last.children.push(child);
    else if (child.type !== 'text' || child.value.trim()) blocks.push({ ...node, children: [child] });
  }
  return blocks;
}

/** Limits the nesting of boxes, since ones that are never closed would otherwise nest until the stack ran out. */
const deepestBox = 50;

/**
 * Takes a closing edge out of a list's last item. It is often indented like that item, though its box opened before the
 * list.
 */
function takeLastEdge(node: RootContent): Edge | undefined {
  const item = node.type === 'list' ? node.children.at(-1) : undefined;
  const last = item?.children.at(-1);
  if (!item || last?.type !== 'edge') return last && takeLastEdge(last);
  if (item.children.some((child) => child.type === 'edge' && child.box && child.name === last.name)) return undefined;
  item.children.pop();
  return last;
}

/** Moves what lies between two edges into their box. An edge that closes nothing stays as text. */
export function closeBoxes(parent: Parents, file: VFile): void {
  const children: RootContent[] = parent.children;
  if (children.some(({ type }) => type === 'edge')) {
    parent.children = children.flatMap((node) => [node, takeLastEdge(node) ?? []].flat()) as typeof parent.children;
  }
  for (const child of parent.children) if ('children' in child) closeBoxes(child, file);
  if (!parent.children.some(({ type }) => type === 'edge')) return;
  const top: RootContent[] = [];
  const open: Edge[] = [];
  const target = (): RootContent[] => open.at(-1)?.box?.children ?? top;
  const warnOfOpen = (edges: Edge[]): void => {
    for (const edge of edges) warn(file, edge, `${edge.value} is never closed`, 'Close it where its content ends.');
  };
  for (const node of parent.children) {
    if (node.type !== 'edge') {
      target().push(node);
    } else if (node.box) {
      if (open.length === deepestBox) warnOfOpen(open.splice(0));
      node.box.position = node.position;
      target().push(node.box);
      open.push(node);
    } else {
      const depth = open.findLastIndex(({ name }) => name === node.name);
      if (depth >= 0) warnOfOpen(open.splice(depth).slice(1));
      else {
        warn(file, node, `${node.value} closes nothing`, 'Remove it, or indent it like the line that it closes.');
        target().push({ type: 'paragraph', children: [{ type: 'text', value: node.value }], position: node.position });
      }
    }
  }
  warnOfOpen(open);
  parent.children = top as typeof parent.children;
}
