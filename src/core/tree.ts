import type { Element, ElementContent, Nodes, Parents, Properties, Text } from 'hast';

export function element(tagName: string, properties: Properties = {}, children: ElementContent[] = []): Element {
  return { type: 'element', tagName, properties, children };
}

export function textNode(value: string): Text {
  return { type: 'text', value };
}

/** All the text below a node, with a line break for each `<br>`. */
export function textOf(node: Nodes): string {
  if (node.type === 'text') return node.value;
  if (node.type === 'element' && node.tagName === 'br') return '\n';
  let text = '';
  if ('children' in node) for (const child of node.children) text += textOf(child);
  return text;
}

export function classesOf(node: Element): string[] {
  const { className } = node.properties;
  return Array.isArray(className) ? className.map(String) : [];
}

/** Returns 1 for `h1` up to 6 for `h6`, and undefined for any other node. */
export function headingRank(node: Nodes): number | undefined {
  return node.type === 'element' && /^h[1-6]$/.test(node.tagName) ? Number(node.tagName[1]) : undefined;
}

/** Every element below `parent`, in document order. */
export function elementsIn(parent: Parents, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (child.type !== 'element') continue;
    found.push(child);
    elementsIn(child, found);
  }
  return found;
}

interface AnyNode {
  type: string;
  children?: AnyNode[];
}

/**
 * Collects every node of one type in an HTML or Markdown tree. It runs on every page, and `visit` takes ten times as
 * long.
 */
export function nodesIn<T extends AnyNode>(node: AnyNode, type: T['type'], found: T[] = []): T[] {
  if (node.type === type) found.push(node as T);
  if (node.children) for (const child of node.children) nodesIn(child, type, found);
  return found;
}

/** Copies a tree, and puts whatever `replace` returns for each copied element in its place. */
export function mapElements<T extends Parents>(parent: T, replace: Replace): T {
  return { ...parent, children: mapChildren(parent, replace) };
}

type Replace = (copy: Element) => ElementContent | ElementContent[];

function mapChildren(parent: Parents, replace: Replace): ElementContent[] {
  const children: ElementContent[] = [];
  for (const child of parent.children) {
    if (child.type === 'text') children.push(textNode(child.value));
    if (child.type !== 'element') continue;
    const copy = element(child.tagName, { ...child.properties }, mapChildren(child, replace));
    if (child.content) copy.content = child.content;
    const replacement = replace(copy);
    if (Array.isArray(replacement)) children.push(...replacement);
    else children.push(replacement);
  }
  return children;
}

export function cloneTree<T extends Parents>(parent: T): T {
  return mapElements(parent, (copy) => copy);
}

/** Cuts inline content at ascending text offsets. An element that spans a cut is repeated, without its id. */
function cutAt(nodes: ElementContent[], offsets: number[]): ElementContent[][] {
  const pieces: ElementContent[][] = [[]];
  let position = 0;
  const nextCut = (): number => offsets[pieces.length - 1] ?? Infinity;
  const add = (node: ElementContent): unknown => pieces.at(-1)?.push(node);
  for (const node of nodes) {
    const end = position + textOf(node).length;
    while (nextCut() <= position && end > position) pieces.push([]);
    const inner: number[] = [];
    for (let index = pieces.length - 1; (offsets[index] ?? Infinity) < end; index++) {
      inner.push((offsets[index] as number) - position);
    }
    if (inner.length === 0) add(node);
    else {
      cutNode(node, inner).forEach((part, index) => {
        if (index > 0) pieces.push([]);
        add(part);
      });
    }
    position = end;
  }
  while (pieces.length <= offsets.length) pieces.push([]);
  return pieces;
}

function cutNode(node: ElementContent, offsets: number[]): ElementContent[] {
  if (node.type !== 'element') {
    return [0, ...offsets].map((start, index) => textNode(node.value.slice(start, offsets[index])));
  }
  const { id: _id, ...repeatable } = node.properties;
  return cutAt(node.children, offsets).map((children, index) =>
    element(node.tagName, index === 0 ? node.properties : repeatable, children),
  );
}

/** Splits inline content into lines, each with its line break. */
export function splitLines(nodes: ElementContent[]): ElementContent[][] {
  const text = nodes.map(textOf).join('');
  const starts = [...text.matchAll(/\n(?!$)/g)].map((match) => match.index + 1);
  return cutAt(nodes, starts);
}
