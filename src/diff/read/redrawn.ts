import type { Root } from 'hast';
import { elementsIn, mapElements } from '../../core/tree.ts';

/** What `atomKey` puts after the source of an image that has other bytes on the other side. */
export const revisionInKey = / \(revision \w+\)(?=\])/g;

function hashesIn(tree: Root): Map<unknown, unknown> {
  return new Map(elementsIn(tree).flatMap(({ properties: { src, dataHash } }) => (dataHash ? [[src, dataHash]] : [])));
}

/** Sets `data-revision` on the images whose `data-hash` differs between two trees, so that they compare unequal. */
export function withRedrawnMarked(old: Root, now: Root): [Root, Root] {
  const [before, after] = [hashesIn(old), hashesIn(now)];
  const redrawn = new Set([...before].filter(([src, hash]) => (after.get(src) ?? hash) !== hash).map(([src]) => src));
  const mark = (tree: Root): Root =>
    mapElements(tree, (copy) => {
      if (redrawn.has(copy.properties.src)) copy.properties.dataRevision = copy.properties.dataHash;
      return copy;
    });
  return redrawn.size === 0 ? [old, now] : [mark(old), mark(now)];
}
