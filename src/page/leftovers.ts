import type { Element, Nodes, Root, Text } from 'hast';
import { collapseSpace, countLineBreaks, shorten } from '../core/text.ts';
import { textOf } from '../core/tree.ts';
import type { Body } from './template/expand.ts';
import type { Format, Header, PageWarning } from './types.ts';

// A kind of syntax that another generator would have rendered, and that a reader here would see as typed.

interface Leftover {
  noun: string;
  pattern: RegExp;
  help: string;
}

const asText = 'If it is meant as text, put it in backticks.';
const inMarkdown = `Write its result in Markdown. ${asText}`;

const inProse: Leftover[] = [
  { noun: 'tag', pattern: /\{%-?\s*(?!end)[a-z].{0,300}?%\}/gs, help: inMarkdown },
  { noun: 'macro', pattern: /\{\{(?!#).{1,300}?\}\}/gs, help: inMarkdown },
  {
    noun: 'math',
    pattern:
      /\$\$.{1,2000}?\$\$|(?<![\w$])\$(?=[^$\n]*(?:\\[a-z]|[\^_]\{|\w\^\w|\bO\())[^\s$][^$\n]{0,200}(?<!\s)\$(?![\w{(])/gs,
    help: 'Write it as text, as MathML, or as an image.',
  },
  {
    noun: 'icon',
    pattern: /(?<![\p{L}\d:]):[a-z]{3,}(?:-[a-z\d]+)+:(?![\p{L}\d:])/gu,
    help: 'Use an emoji or an image, or remove it.',
  },
  {
    noun: 'link',
    pattern: /(?<![\w\]])\[([^[\]\n]{2,})\]\[(?!\1\])[A-Za-z][^[\]\n]+\]/g,
    help: `Define its label on this page. ${asText}`,
  },
  { noun: 'fence', pattern: /^[ \t]*```\w.*/gm, help: 'Put a blank line between it and the HTML above.' },
  { noun: 'key', pattern: /(?<![\w+])\+\+[a-z][\w-]*(?:\+[\w"-]+)*\+\+(?![\w+])/g, help: 'Write it with <kbd>.' },
  {
    noun: 'attribute list',
    pattern: /(?<!\{)\{:?\s*[.#][a-z][\w-]*(?:\s[^{}\n]*)?\}|\{:[^{}\n]+\}/g,
    help: `Remove it. ${asText}`,
  },
  {
    noun: 'directive',
    pattern:
      /^(?:(?::{2,}|\/{3})[ \t]*[a-z].*|\*\[[^\]\n]+\]:.*|(?:!!!|\?\?\?\+?|===) +["a-z].*)|(?<!\w):[a-z]+\[[^\]\n]*\]/gm,
    help: inMarkdown,
  },
];

const includeInCode: Leftover = {
  noun: 'include',
  pattern:
    /^[ \t]*(?:\{\{#(?:include|playground|rustdoc_include)\s.*\}\}|\{![^!\n]+!\}|\{%-?\s*include.*%\}|\{\{[<%](?!\/\*)\s*[\w/-]+.*[>%]\}\})[ \t]*$/gm,
  help: 'Use {{code}}, or map a shortcode to its file with "shortcodes" in docproof.json.',
};

/** The kinds of diagram that Mermaid's small build cannot draw. */
const undrawnDiagram = /^\s*(mindmap|architecture(?:-beta)?|zenuml)\s*$/m;
const undrawnLanguage = /^(math|plantuml|puml|d2|goat|kroki-\w+)$/;
/** Fences that are about template languages and about Markdown itself. */
const showsSyntax = /^(md|mdx|markdown|html|jinja2?|liquid|django|twig|.*te?mpl.*)$/;
/** Keys of a header from which a theme makes a landing page. */
const landingKeys = ['hero', 'features'];

/** A warning for each thing that the page shows as typed, or not at all. */
export function leftoversIn(tree: Root, body: Body, format: Format, header: Header): PageWarning[] {
  const warnings: PageWarning[] = [];
  const warn = (line: number, column: number, kind: string, message: string, help: string): void => {
    const location = body.locate(line, column);
    warnings.push({ line: location.line, column: location.column, message, help, kind, isOfLook: true });
  };
  const search = ({ noun, pattern, help }: Leftover, text: string, line: number, column: number): void => {
    for (const { 0: found, index } of text.matchAll(pattern)) {
      const below = countLineBreaks(text.slice(0, index));
      const message = `the ${noun} ${shorten(collapseSpace(found), 60)} is shown as typed`;
      warn(line + below, below > 0 ? index - text.lastIndexOf('\n', index) : column + index, noun, message, help);
    }
  };
  const inCode = (pre: Element, line: number, column: number): void => {
    const code = pre.children[0]?.type === 'element' ? pre.children[0] : pre;
    const language = String(code.properties.dataExample ?? '').split(' ')[0] ?? '';
    const undrawn =
      language === 'mermaid' ? undrawnDiagram.exec(textOf(pre))?.[1] : undrawnLanguage.exec(language)?.[0];
    if (undrawn) warn(line, column, 'diagram', `${undrawn} is not drawn, but shown as typed`, 'Use an image.');
    if (!showsSyntax.test(language) && (pre.properties.dataInclude ?? pre.properties.dataPasted) === undefined)
      search(includeInCode, textOf(pre), line + 1, column);
  };
  const walk = (node: Nodes, around: { line: number; column: number }): void => {
    const { line, column } = node.position?.start ?? around;
    if (node.type === 'text')
      for (const leftover of mayHaveAny(node) ? inProse : []) search(leftover, node.value, line, column);
    else if (node.type === 'comment' && /^\s*@include:/.test(node.value))
      warn(line, column, 'include', 'this include is within a line, so its text is lost', 'Give it a line of its own.');
    else if (node.type === 'element' && node.tagName === 'pre') inCode(node, line, column);
    else if (node.type === 'element' && /^(code|kbd|samp|tt|var|script|style|math|svg)$/.test(node.tagName)) return;
    else if ('children' in node) for (const child of node.children) walk(child, { line, column });
  };
  // A page that is HTML or a template was written for Go's own site.
  if (format === 'markdown' && !header.template) walk(tree, { line: 1, column: 1 });
  for (const key of landingKeys.filter((each) => typeof header.fields[each] === 'object')) {
    const message = `the header's "${key}" is for another tool's theme, and its text is not shown`;
    warnings.push({ line: 1, column: 1, message, help: 'Write it in the page.', kind: 'landing page', isOfLook: true });
  }
  return warnings;
}

const mayHaveAny = ({ value }: Text): boolean => /[{$:[`]|\+\+|\/\/\/|!!!|\?\?\?|===/.test(value);
