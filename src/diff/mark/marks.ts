import type { Element, ElementContent, Properties } from 'hast';
import { classesOf, element, mapElements, textNode } from '../../core/tree.ts';

/** The value of `data-diff`. `changed` is the same text in other markup; a `note` is in neither version. */
export type Mark = 'added' | 'removed' | 'moved' | 'changed' | 'note';

export function markOf(node: ElementContent): Mark | undefined {
  return node.type === 'element' ? (node.properties.dataDiff as Mark | undefined) : undefined;
}

/** Makes an element that has a mark. */
export function markElement(
  tagName: string,
  mark: Mark,
  children: ElementContent[],
  properties: Properties = {},
): Element {
  return element(tagName, { ...properties, dataDiff: mark }, children);
}

export function withMark(node: Element, mark: Mark | undefined): Element {
  return mark ? markElement(node.tagName, mark, node.children, node.properties) : node;
}

/** Words of the diff's own, such as "Moved from", which are no part of either page. */
export function note(className: string, children: ElementContent[] | string, tagName = 'span'): Element {
  return markElement(tagName, 'note', typeof children === 'string' ? [textNode(children)] : children, {
    className: [className],
  });
}

/** Returns a copy of an element with one more class. */
export function addClass(node: Element, name: string): Element {
  return element(node.tagName, { ...node.properties, className: [...classesOf(node), name] }, node.children);
}

/** Returns a copy of old content without its ids, so that links lead to the new content. */
export function withoutIds(node: Element): Element {
  const strip = (copy: Element): Element => {
    const { id: _id, name: _name, ...properties } = copy.properties;
    return element(copy.tagName, properties, copy.children);
  };
  return strip(mapElements(node, strip));
}

/** Whether the node itself, or an element below it, passes the test. */
export function contains(node: ElementContent, test: (inner: Element) => boolean): boolean {
  return node.type === 'element' && (test(node) || node.children.some((child) => contains(child, test)));
}
