import type { Element, ElementContent } from 'hast';
import { classesOf } from '../../core/tree.ts';
import { addClass, markOf, withoutIds } from '../mark/marks.ts';

/** A marked block as it was, for the left column. It is a note, so its marks are classes. */
export function oldSideOf(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] => {
    if (node.type !== 'element') return [node];
    const mark = markOf(node);
    const isArrival = mark === 'note' && classesOf(node).some((name) => name === 'diff-origin' || name === 'diff-was');
    if (mark === 'added' || isArrival) return [];
    const copy: Element = withoutIds({
      ...node,
      properties: { ...node.properties, dataDiff: undefined },
      children: [],
    });
    copy.children = oldSideOf(node.children);
    return [mark && mark !== 'note' ? addClass(copy, `diff-old-${mark}`) : copy];
  });
}
