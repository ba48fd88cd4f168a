import { posix } from 'node:path';
import type { ElementContent, Root } from 'hast';
import { visit } from 'unist-util-visit';
import { element, textNode } from '../../core/tree.ts';
import type { IncludedCode } from './excerpt.ts';

// Templates run before parsing, and cannot know whether they print into prose, an attribute or a fence, where an
// entity would show as typed. So text passes through the parser as Unicode noncharacters, and is restored after.
const special = `<>&"'*_\`[]\\`;
const firstStandIn = 0xfdd0;

/** Swaps the characters that HTML or Markdown would act on for stand-ins that neither does. */
export function protect(text: string): string {
  return text.replace(/[<>&"'*_`[\]\\]/g, (mark) => String.fromCharCode(firstStandIn + special.indexOf(mark)));
}

/** Undoes `protect`. */
export function restore(text: string): string {
  return text.replace(/[\ufdd0-\ufdda]/g, (standIn) => special.charAt(standIn.charCodeAt(0) - firstStandIn));
}

/** One line, so that it keeps its place in a Markdown list. */
export function placeholderFor(index: number): string {
  return `<pre data-include="${index}"></pre>`;
}

/** Restores protected text, and fills each include's placeholder with its code. */
export function fillPlaceholders(tree: Root, included: IncludedCode[]): void {
  visit(tree, (node) => {
    if (node.type === 'text') {
      node.value = restore(node.value).replace(/<pre data-include="(\d+)"><\/pre>/g, (placeholder, index: string) => {
        return included[Number(index)]?.lines.map((line) => line.text).join('\n') ?? placeholder;
      });
    }
    if (node.type !== 'element') return;
    for (const [name, value] of Object.entries(node.properties)) {
      // Markdown has percent-encoded the stand-ins in a link's target.
      if (typeof value === 'string') {
        node.properties[name] = restore(value.replace(/%EF%B7%9[\dA]/g, decodeURIComponent));
      }
    }
    const code = node.tagName === 'pre' ? included[Number(node.properties.dataInclude)] : undefined;
    if (!code) return;
    node.properties.dataLanguage = posix.extname(code.include.path).slice(1) || 'text';
    if (code.firstNumber !== undefined) node.properties.dataFirstLine = code.firstNumber;
    node.children = code.lines.flatMap(({ text, highlighted }): ElementContent[] =>
      highlighted ? [element('mark', {}, [textNode(text)]), textNode('\n')] : [textNode(`${text}\n`)],
    );
    return 'skip';
  });
}
