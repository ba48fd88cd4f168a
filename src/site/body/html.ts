import type { Element, ElementContent, Parents, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';

const entities: Record<string, string> = { '&': '&#x26;', '<': '&#x3C;' };
const escapeText = (text: string): string => text.replace(/[&<]/g, (character) => entities[character] as string);

/** A text or a highlighted token as the library would write it, and nothing for any other node. */
function tokenHtml(node: ElementContent): string | undefined {
  if (node.type === 'text') return escapeText(node.value);
  if (node.type !== 'element' || node.tagName !== 'span' || node.children.length !== 1) return undefined;
  const [text] = node.children;
  const name = String(node.properties.className);
  const isToken = text?.type === 'text' && /^tok-\w+$/.test(name) && Object.keys(node.properties).length === 1;
  return isToken ? `<span class="${name}">${escapeText(text.value)}</span>` : undefined;
}

function joinTokens(parent: Parents): void {
  const isCode = parent.type === 'element' && /^(pre|code|span)$/.test(parent.tagName);
  const pieces = isCode ? (parent.children as ElementContent[]).map(tokenHtml) : [undefined];
  if (!pieces.includes(undefined)) parent.children = [{ type: 'raw', value: pieces.join('') }];
  else for (const child of parent.children) if (child.type === 'element') joinTokens(child);
}

/** `toHtml`, for a tree that is needed no longer. Most of a page's nodes are tokens of code, which this writes itself. */
export function finishHtml(tree: Root | Element): string {
  joinTokens(tree);
  return toHtml(tree, { allowDangerousHtml: true });
}
