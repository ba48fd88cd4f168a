import type { Element, ElementContent, Parents, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';

const entities: Record<string, string> = { '&': '&#x26;', '<': '&#x3C;' };
const escapeText = (text: string): string => text.replace(/[&<]/g, (character) => entities[character] as string);
/** Whose text is escaped as any is, and which have both tags. */
const ordinaryTags = new Set(['p', 'ul', 'ol', 'li', 'em', 'strong', 'code', 'span', 'td', 'tr']);

/** The start tag of an element that has no attributes, or of a highlighted token. */
function startTagOf({ tagName, properties }: Element): string | undefined {
  const { length } = Object.keys(properties);
  if (length === 0) return `<${tagName}>`;
  const name = String(properties.className);
  return length === 1 && /^tok-\w+$/.test(name) ? `<${tagName} class="${name}">` : undefined;
}

/** Gives the HTML of an element's content if all of that is plain. Otherwise it puts HTML in place of the plain parts. */
function joinPlain(parent: Parents): string | undefined {
  const isOrdinary = parent.type === 'element' && (ordinaryTags.has(parent.tagName) || parent.tagName === 'pre');
  const pieces = (parent.children as ElementContent[]).map((node) => {
    if (node.type === 'text') return isOrdinary ? escapeText(node.value) : undefined;
    if (node.type !== 'element') return undefined;
    const inner = joinPlain(node);
    if (inner === undefined || !ordinaryTags.has(node.tagName)) return undefined;
    const start = startTagOf(node);
    return start && `${start}${inner}</${node.tagName}>`;
  });
  const whole = pieces.includes(undefined) ? undefined : pieces.join('');
  parent.children = whole
    ? [{ type: 'raw', value: whole }]
    : pieces.map((value, index) => (value ? { type: 'raw', value } : (parent.children[index] as ElementContent)));
  return whole;
}

/** `toHtml`, for a tree that is needed no longer. Most of a page is plain elements and tokens, which this writes itself. */
export function finishHtml(tree: Root | Element): string {
  joinPlain(tree);
  return toHtml(tree, { allowDangerousHtml: true });
}
