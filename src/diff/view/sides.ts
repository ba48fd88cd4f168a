import type { Element, ElementContent } from 'hast';
import { classesOf } from '../../core/tree.ts';
import { addClass, contains, markOf, withoutIds } from '../mark/marks.ts';

const hasClass =
  (name: string) =>
  (node: Element): boolean =>
    classesOf(node).includes(name);
const isFormer = hasClass('diff-former');

/** Returns the old side of a marked block, for the left column. That column is a note, so its marks become classes. */
export function oldSideOf(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] => {
    if (node.type !== 'element') return [node];
    const mark = isFormer(node) ? 'former' : markOf(node);
    if (mark === 'added' || mark === 'moved' || ['diff-origin', 'diff-was'].some((name) => hasClass(name)(node))) {
      return [];
    }
    // An item that moved away was a real item then.
    const className = classesOf(node).filter((name) => name !== 'diff-filler' || !contains(node, isFormer));
    const properties = {
      ...node.properties,
      dataDiff: undefined,
      className: className.length > 0 ? className : undefined,
    };
    const copy: Element = { ...withoutIds({ ...node, properties, children: [] }), children: oldSideOf(node.children) };
    return [mark && mark !== 'note' ? addClass(copy, `diff-old-${mark === 'former' ? 'moved' : mark}`) : copy];
  });
}

/** A marked block without the copies of what moved away. */
export function newSideOf(nodes: ElementContent[]): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] => {
    if (node.type !== 'element') return [node];
    const isLeftEmpty =
      markOf(node) === 'note' && contains(node, isFormer) && !contains(node, hasClass('diff-vacated'));
    return isLeftEmpty ? [] : [{ ...node, children: newSideOf(node.children) }];
  });
}
