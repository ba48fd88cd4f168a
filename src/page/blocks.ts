import type { Element, ElementContent, Nodes, Root, Text } from 'hast';
import { ContentError, type Diagnostic, errorAt } from '../core/diagnostic.ts';
import { collapseSpace, countLineBreaks } from '../core/text.ts';
import { classesOf, headingRank, nodesIn, textOf } from '../core/tree.ts';
import { parseInfo } from './info-string.ts';
import { limits } from './limits.ts';
import type { Body } from './template/expand.ts';
import type { Block, MarkedRange } from './types.ts';

const proseLength = 1500;
const proseAfterLength = 400;

type Surroundings = Pick<Block, 'prose' | 'heading' | 'comment' | 'ignores' | 'tab'>;

function asParagraphs(prose: string): string {
  return prose.split('\n').map(collapseSpace).filter(Boolean).join('\n');
}

/** Returns the rules that a `docproof-ignore` comment names, or undefined for any other comment. */
export function ignoredBy(comment: string): string[] | undefined {
  const names = /^\s*docproof-ignore(?:\s|$)(.*)/s.exec(comment)?.[1];
  return names === undefined ? undefined : (names.match(/[^\s,]+/g) ?? ['']);
}

/** Lists the code blocks, and gives every `<pre>` one shape: its text directly inside, no blank lines around. */
export function collectBlocks(tree: Root, body: Body): Block[] {
  const blocks: Block[] = [];
  const diagnostics: Diagnostic[] = [];
  let [prose, heading] = ['', ''];
  let comment: string | undefined;
  let ignores: string[] | undefined;
  let before: Block | undefined;
  const endProse = (): void => {
    if (before) before.proseAfter = asParagraphs(prose.slice(0, proseAfterLength));
    [prose, comment, ignores, before] = ['', undefined, undefined, undefined];
  };
  const walk = (node: Nodes, tab: string | undefined): void => {
    if (node.type === 'comment') {
      const names = ignoredBy(node.value);
      if (names === undefined) comment = node.value.trim();
      else ignores = [...(ignores ?? []), ...names];
    } else if (node.type === 'text') {
      prose += node.value.replace(/\s+/g, ' ');
      if ((comment || ignores) && node.value.trim()) [comment, ignores] = [undefined, undefined];
    } else if (headingRank(node)) {
      endProse();
      heading = collapseSpace(textOf(node));
    } else if (node.type === 'element' && node.tagName === 'pre') {
      if (blocks.length === limits.blocks) {
        const location = body.locate(node.position?.start.line ?? 1, 1);
        throw new ContentError([errorAt(location, `the page has over ${limits.blocks} code blocks`, 'Split it.')]);
      }
      const surroundings = { prose: asParagraphs(prose.slice(-proseLength)), heading, comment, ignores, tab };
      endProse();
      try {
        before = readBlock(node, blocks.length, body, surroundings);
        blocks.push(before);
      } catch (error) {
        if (!(error instanceof ContentError)) throw error;
        diagnostics.push(...error.diagnostics);
      }
    } else if ('children' in node && !(node.type === 'element' && classesOf(node).includes('tab-label'))) {
      const separator = node.type === 'element' && /^(p|li|dd|div)$/.test(node.tagName) ? '\n' : '';
      const inner = (node.type === 'element' && tabLabelOf(node)) || tab;
      prose += separator;
      for (const child of node.children) walk(child, inner);
      prose += separator;
    }
  };
  walk(tree, undefined);
  endProse();
  if (diagnostics.length > 0) throw new ContentError(diagnostics);
  return blocks;
}

function tabLabelOf(node: Element): string | undefined {
  const { dataTab, label, value, title, name, role, ariaLabel, id } = node.properties;
  if (dataTab !== undefined) return String(dataTab);
  if (classesOf(node).includes('callout')) return undefined;
  if (/^tab(item)?$/.test(node.tagName)) return (label ?? title ?? name ?? value)?.toString();
  if (String(role) === 'tabpanel') return (ariaLabel ?? id)?.toString();
  const summary = node.children.find((child) => child.type === 'element' && child.tagName === 'summary');
  return summary && collapseSpace(textOf(summary));
}

function editsIn(pre: Element): MarkedRange[] | undefined {
  const edits: MarkedRange[] = [];
  let position = 0;
  const walk = (node: ElementContent): void => {
    const start = position;
    if (node.type === 'element' && node.tagName !== 'br') node.children.forEach(walk);
    else position += textOf(node).length;
    if (node.type === 'element' && (node.tagName === 'ins' || node.tagName === 'del')) {
      edits.push({ kind: node.tagName, start, end: position });
    }
  };
  walk(pre);
  return edits.length > 0 ? edits : undefined;
}

function readBlock(pre: Element, index: number, body: Body, surroundings: Surroundings): Block {
  const code = unwrapCode(pre);
  const { dataExample, dataSyntax, dataInclude, dataPasted, ...properties } = {
    ...code?.properties,
    ...pre.properties,
  };
  const include = body.included[Number(dataInclude)]?.include;
  const syntax = include ? 'include' : dataSyntax === 'fence' || dataSyntax === 'indented' ? dataSyntax : 'html';
  const start = pre.position?.start ?? { line: 1, column: 1 };
  const location = body.locate(start.line, start.column);
  const info = parseInfo(String(dataExample ?? ''), location);

  const texts = nodesIn<Text>(pre, 'text');
  // The parser drops a line break after <pre>, so the first line is worked out from where the first text node ends.
  const [first] = texts;
  // Text that Markdown put inside an HTML <pre> has no end position.
  const endLine = first?.position?.end?.line;
  const htmlLine = first && endLine ? Math.max(start.line, endLine - countLineBreaks(first.value)) : start.line;
  const firstLine = syntax === 'html' ? htmlLine : start.line + Number(syntax === 'fence');
  const skipped = trimBlankLines(texts, syntax === 'html');

  const hinted = [pre, code].flatMap((node) => (node ? classesOf(node) : [])).find((name) => /^language-/.test(name));
  const language = info?.language || properties.dataLanguage || hinted?.slice('language-'.length);
  const kept = { ...properties, className: pre.properties.className, dataLanguage: language, dataBlock: index };
  // Undefined properties are dropped as the cache would drop them, so that a cached page renders to the same bytes.
  pre.properties = Object.fromEntries(Object.entries(kept).filter(([, value]) => value !== undefined));
  // The diff must not count bold text as lost when a block becomes a fence, which cannot have any.
  if (syntax !== 'html') pre.properties.dataPlain = true;
  if (info?.flags.file) pre.properties.dataFile = info.flags.file;
  const textLine = body.locate(firstLine + skipped, 1).line;
  const { line, column } = location;
  const pastedFrom = dataPasted?.toString() ?? body.pastedAt?.(start.line);
  const content = { text: textOf(pre), edits: editsIn(pre), info, include, pastedFrom };
  return { line, column, textLine, syntax, ...content, ...surroundings, proseAfter: '' };
}

function unwrapCode(pre: Element): Element | undefined {
  const [only, ...others] = pre.children.filter((node) => node.type !== 'text' || node.value.trim() !== '');
  if (only?.type !== 'element' || only.tagName !== 'code' || others.length > 0) return undefined;
  pre.children = only.children;
  return only;
}

/**
 * Trims the blank lines around HTML code, but only the last line break of a fence. Returns how many were dropped at the
 * start.
 */
function trimBlankLines(texts: Text[], isHtml: boolean): number {
  const [first] = texts;
  const blank = isHtml && first ? first.value.slice(0, first.value.search(/\S|$/)).lastIndexOf('\n') + 1 : 0;
  const skipped = countLineBreaks(first?.value.slice(0, blank) ?? '');
  if (first) first.value = first.value.slice(blank);
  for (const text of texts.toReversed()) {
    text.value = isHtml ? text.value.trimEnd() : text.value.replace(/\n$/, '');
    if (text.value !== '' || !isHtml) break;
  }
  return skipped;
}
