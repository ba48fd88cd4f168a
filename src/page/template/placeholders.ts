import { posix } from 'node:path';
import type { Element, ElementContent, Root } from 'hast';
import { visit } from 'unist-util-visit';
import { linesOf } from '../../core/text.ts';
import { element, textNode, textOf } from '../../core/tree.ts';
import { type IncludedCode, includedCode } from '../include/parts.ts';

// Templates run before parsing, and cannot know whether they print into prose, an attribute or a fence, where an entity
// would show as typed. So these characters pass through the parser as Unicode noncharacters, and are restored
// afterwards.
const special = `<>&"'*_\`[]\\`;
const firstNoncharacter = 0xfdd0;

/** Replaces the characters that are special in HTML or Markdown with noncharacters, which both parsers leave alone. */
export function protect(text: string): string {
  return text.replace(/[<>&"'*_`[\]\\]/g, (mark) => String.fromCharCode(firstNoncharacter + special.indexOf(mark)));
}

/** Undoes `protect`. */
export function restore(text: string): string {
  return text.replace(/[\ufdd0-\ufdda]/g, (noncharacter) =>
    special.charAt(noncharacter.charCodeAt(0) - firstNoncharacter),
  );
}

/** Returns the placeholder for an include. It is one line, so that it stays inside a Markdown list item. */
export function placeholderFor(index: number): string {
  return `<pre data-include="${index}"></pre>`;
}

const placeholder = /([ \t]*)<pre data-include="(\d+)"><\/pre>/g;

/** Restores protected text, and fills each include's placeholder with its code. */
export function fillPlaceholders(tree: Root, included: IncludedCode[]): void {
  visit(tree, (node) => {
    if (node.type === 'text') {
      node.value = restore(node.value).replace(placeholder, (all, indent: string, index: string) => {
        return included[Number(index)]?.lines.map(({ text }) => text && indent + text).join('\n') ?? all;
      });
    }
    if (node.type !== 'element') return;
    for (const [name, value] of Object.entries(node.properties)) {
      // Markdown has percent-encoded the noncharacters in a link's target.
      if (typeof value === 'string') {
        node.properties[name] = restore(value.replace(/%EF%B7%9[\dA]/g, decodeURIComponent));
      }
    }
    if (node.tagName !== 'pre') return;
    const holder = holderOfIncludes(node, included);
    const code = included[Number(node.properties.dataInclude)];
    if (!code) return;
    if (!holder.properties.className) node.properties.dataLanguage = languageOfFile(code.include.path);
    if (code.firstNumber !== undefined) node.properties.dataFirstLine = code.firstNumber;
    holder.children = code.lines.flatMap(({ text, highlighted }): ElementContent[] =>
      highlighted ? [element('mark', {}, [textNode(text)]), textNode('\n')] : [textNode(`${text}\n`)],
    );
    return 'skip';
  });
}

export function languageOfFile(path: string): string {
  return posix.extname(path).slice(1) || 'text';
}

/**
 * Returns the element that receives a block's included code. A block with only parts of one Go file, and comments,
 * counts as showing that file. In any other, the text is pasted in as if the author had written it.
 */
function holderOfIncludes(pre: Element, included: IncludedCode[]): Element {
  const lines = linesOf(textOf(pre)).map((text) => ({
    text,
    code: included[Number([...text.matchAll(placeholder)][0]?.[2])],
  }));
  const [first, ...others] = lines.flatMap(({ code }) => code ?? []);
  if (!first) return pre;
  const { include } = first;
  const isOfOneFile = others.every((other) => other.include.path === include.path);
  if (
    isOfOneFile &&
    include.path.endsWith('.go') &&
    lines.every(({ text }) => /^\s*(\/\/.*)?$/.test(text.replace(placeholder, '')))
  ) {
    const shown = lines.flatMap(({ text, code }) => code?.lines ?? [{ text: restore(text), number: 0 }]);
    pre.properties.dataInclude = included.push(includedCode(include, { ...first, lines: shown })) - 1;
  } else pre.properties.dataPasted = include.path;
  return (pre.children.find((child) => child.type === 'element' && child.tagName === 'code') as Element) ?? pre;
}
