import type { Element, ElementContent } from 'hast';
import { element, textNode } from '../../core/tree.ts';
import type { Leaf } from '../read/leaves.ts';
import { partTags, requiredChildren } from '../read/markup.ts';
import type { Entry } from './entries.ts';
import { liftMarks } from './lift-marks.ts';
import { withoutIds } from './marks.ts';

/** Puts the entries back into the new version's containers. What was removed brings the containers that it needs. */
export function assemble(entries: Entry[], render: (entry: Entry) => ElementContent[]): ElementContent[] {
  const counterparts = pairContainers(entries);
  const root = element('div');
  const open: { source: Element; copy: Element }[] = [];
  const containers = new Set<Element>();

  const place = (path: Element[], nodes: ElementContent[], old: Element[]): void => {
    let depth = 0;
    while (depth < path.length && open[depth]?.source === path[depth]) depth++;
    open.length = depth;
    const parent = (): Element => open.at(-1)?.copy ?? root;
    for (const source of path.slice(depth)) {
      // A `<details>` is opened, so that no change is hidden in it.
      const empty = element(
        source.tagName,
        source.tagName === 'details' ? { ...source.properties, open: true } : source.properties,
      );
      const copy = old.includes(source) ? withoutIds(empty) : empty;
      parent().children.push(copy, textNode('\n'));
      containers.add(copy);
      open.push({ source, copy });
    }
    const { children } = parent();
    for (const node of nodes) children.push(node);
    children.push(textNode('\n'));
  };

  let next = 0;
  for (const [index, entry] of entries.entries()) {
    if ('now' in entry) {
      place(entry.now.ancestors, render(entry), []);
      continue;
    }
    while (next < entries.length && (next <= index || !('now' in (entries[next] as Entry)))) next++;
    const following = entries[next];
    const around = {
      before: open.map(({ source }) => source),
      after: following && 'now' in following ? following.now.ancestors : [],
    };
    const { host, own } = placeForOld(entry.old, around, counterparts);
    place([...host, ...own], render(entry), own);
  }
  return liftMarks(root, containers).children;
}

/** Filler elements are shared objects, so that neighbouring leaves end up in the same one. */
const fillers = new Map(
  ['li', 'dd', 'tbody', 'tr', 'td'].map((tag) => [tag, element(tag, { className: ['diff-filler'] })]),
);

/**
 * Returns the new page's containers that a removed leaf goes into (`host`), and the old ones that it brings along
 * (`own`).
 */
function placeForOld(
  { ancestors, element: leaf }: Leaf,
  { before, after }: { before: Element[]; after: Element[] },
  counterparts: Map<Element, Element>,
): { host: Element[]; own: Element[] } {
  // The containers that are open both before and after this position must stay open, or a list would be cut in two.
  const enclosing = before.filter((container, depth) => after[depth] === container);
  const hostFor = (container: Element): Element[] | undefined =>
    [before, after]
      .map((path) => path.slice(0, path.indexOf(counterparts.get(container) as Element) + 1))
      .find((path) => path.length > 0 && path.length >= enclosing.length);
  const anchor = ancestors.findLastIndex(hostFor);
  const host = anchor < 0 ? undefined : hostFor(ancestors[anchor] as Element);
  if (host) return { host, own: ancestors.slice(anchor + 1) };

  let from = ancestors.findLastIndex((container) => enclosing.includes(counterparts.get(container) as Element)) + 1;
  while (from > 0 && partTags.has((ancestors[from] ?? leaf)?.tagName ?? '')) from--;
  const between = (requiredChildren[enclosing.at(-1)?.tagName ?? ''] ?? []).map((tag) => fillers.get(tag) as Element);
  return { host: enclosing, own: [...between, ...ancestors.slice(from)] };
}

/** Maps each old container to the new one of the same kind that holds its first unmoved leaf. */
function pairContainers(entries: Entry[]): Map<Element, Element> {
  const counterparts = new Map<Element, Element>();
  const family = ({ tagName }: Element): string => tagName.replace(/^ol$/, 'ul');
  for (const entry of entries) {
    if (entry.type !== 'pair' || entry.move) continue;
    const [old, now] = [entry.old.ancestors, entry.now.ancestors];
    for (let up = 1; up <= Math.min(old.length, now.length); up++) {
      const [before, after] = [old.at(-up) as Element, now.at(-up) as Element];
      if (family(before) !== family(after)) break;
      if (!counterparts.has(before)) counterparts.set(before, after);
    }
  }
  return counterparts;
}
