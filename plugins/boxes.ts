import type { Properties } from 'hast';
import type { Node, Paragraph, Parent, Parents, PhrasingContent, Root, RootContent } from 'mdast';
import type {} from 'remark-rehype';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';
import { warn } from './warn.ts';

// Callouts and tabs are the same nodes in whatever syntax they were written.

/** Blocks in an element of their own. */
export interface Box extends Parent {
  type: 'box';
  /** For a tab that opens a set of its own, though another stands before it. */
  startsSet?: boolean;
}

/** A line that opens or closes a box. A closing one has none. */
export interface Edge extends Node {
  type: 'edge';
  /** Equal for the two ends of a box. */
  name: string;
  /** As it was written. */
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

/** Which of the five looks a kind of callout has. Nothing for a kind that no tool defines. */
export function toneOf(kind: string): string | undefined {
  return Object.entries(kindsByTone).find(([, kinds]) => kinds.split(' ').includes(kind.toLowerCase()))?.[0];
}

/** Without a title, a callout is headed by its kind; with an empty one, by nothing. */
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

/** A card has a title, which may be a link. */
export function card(title: string | undefined, url?: string): Box {
  const text: PhrasingContent[] = title ? [{ type: 'text', value: title }] : [];
  const heading = caption('p', 'callout-title', url ? [{ type: 'link', url, children: text }] : text);
  return box('div', { className: ['callout', 'callout-card'] }, title ? [heading] : []);
}

export function isTab(node: RootContent | undefined): node is Box {
  return node?.type === 'box' && node.data?.hProperties?.dataTab !== undefined;
}

/** A title's Markdown. It has no positions, since it is parsed apart from its page. */
export function parseTitle(processor: Processor, title: string): PhrasingContent[] {
  // The word before it keeps "1. Install" from being a list.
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

/** Past this, boxes that were never closed would nest until the stack ran out. */
const deepestBox = 50;

/** A closing edge below a list is often indented like the last item, though its box was opened before the list. */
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
