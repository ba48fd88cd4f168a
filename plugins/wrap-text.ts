import type { Element, ElementContent } from 'hast';
import { textNode } from '../src/core/tree.ts';

/** Offsets into an element's text, and what to put in place of the text between them. */
export interface Range {
  start: number;
  end: number;
  /** Called for each piece of the range: it has several where it crosses the author's own markup. */
  wrap(text: string, isInLink: boolean): ElementContent;
}

/** Wraps ascending ranges of an element's text, inside whatever markup is already there. */
export function wrapText(root: Element, ranges: Range[]): void {
  let position = 0;
  let next = 0;
  const split = (value: string, isInLink: boolean): ElementContent[] => {
    const pieces: ElementContent[] = [];
    const base = position;
    const end = base + value.length;
    while (position < end) {
      const range = ranges[next];
      const isInside = range !== undefined && range.start <= position;
      const stop = Math.max(position, Math.min(end, (isInside ? range.end : range?.start) ?? end));
      const text = value.slice(position - base, stop - base);
      if (text) pieces.push(isInside ? range.wrap(text, isInLink) : textNode(text));
      if (isInside && range.end <= stop) next++;
      position = stop;
    }
    return pieces;
  };
  const walk = (parent: Element, isInLink: boolean): void => {
    if (parent.tagName === 'br') position++;
    parent.children = parent.children.flatMap((child) => {
      if (child.type === 'text') return split(child.value, isInLink);
      if (child.type === 'element') walk(child, isInLink || child.tagName === 'a');
      return child;
    });
  };
  walk(root, false);
}
