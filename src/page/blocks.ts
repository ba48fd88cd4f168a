import type { Element, Nodes, Root, Text } from 'hast';
import { visit } from 'unist-util-visit';
import { ContentError, errorAt, type Problem } from '../core/problem.ts';
import { collapseSpace, countLineBreaks } from '../core/text.ts';
import { classesOf, headingRank, textOf } from '../core/tree.ts';
import { parseInfo } from './info-string.ts';
import { limits } from './limits.ts';
import type { Body } from './template/expand.ts';
import type { Block } from './types.ts';

const proseLength = 1500;

/** Lists the code blocks, and gives every `<pre>` one shape: its text directly inside, no blank lines around. */
export function collectBlocks(tree: Root, body: Body): Block[] {
  const blocks: Block[] = [];
  const problems: Problem[] = [];
  let prose = '';
  const walk = (node: Nodes): void => {
    if (node.type === 'text') prose += node.value.replace(/\s+/g, ' ');
    else if (headingRank(node)) prose = '';
    else if (node.type === 'element' && node.tagName === 'pre') {
      if (blocks.length === limits.blocks) {
        const place = body.locate(node.position?.start.line ?? 1, 1);
        throw new ContentError([errorAt(place, `the page has over ${limits.blocks} code blocks`, 'Split it.')]);
      }
      try {
        const paragraphs = prose.slice(-proseLength).split('\n').map(collapseSpace).filter(Boolean);
        blocks.push(readBlock(node, blocks.length, body, paragraphs.join('\n')));
      } catch (error) {
        if (!(error instanceof ContentError)) throw error;
        problems.push(...error.problems);
      }
      prose = '';
    } else if ('children' in node) {
      const separator = node.type === 'element' && /^(p|li|dd|div)$/.test(node.tagName) ? '\n' : '';
      prose += separator;
      node.children.forEach(walk);
      prose += separator;
    }
  };
  walk(tree);
  if (problems.length > 0) throw new ContentError(problems);
  return blocks;
}

function readBlock(pre: Element, index: number, body: Body, prose: string): Block {
  const code = unwrapCode(pre);
  const { dataExample, dataSyntax, dataInclude, ...properties } = { ...code?.properties, ...pre.properties };
  const include = body.included[Number(dataInclude)]?.include;
  const syntax = include ? 'include' : dataSyntax === 'fence' || dataSyntax === 'indented' ? dataSyntax : 'html';
  const start = pre.position?.start ?? { line: 1, column: 1 };
  const location = body.locate(start.line, start.column);
  const info = parseInfo(String(dataExample ?? ''), location);

  const texts: Text[] = [];
  visit(pre, 'text', (text) => void texts.push(text));
  // The parser drops a line break after <pre>, so the first text's end tells where it begins.
  const [first] = texts;
  const htmlLine = first?.position ? first.position.end.line - countLineBreaks(first.value) : start.line;
  const firstLine = syntax === 'html' ? htmlLine : start.line + Number(syntax === 'fence');
  const skipped = trimBlankLines(texts, syntax === 'html');

  const hinted = [pre, code].flatMap((node) => (node ? classesOf(node) : [])).find((name) => /^language-/.test(name));
  const language = info?.language || properties.dataLanguage || hinted?.slice('language-'.length);
  const kept = { ...properties, className: pre.properties.className, dataLanguage: language, dataBlock: index };
  // The cache drops what is undefined, and a page must give the same bytes from there.
  pre.properties = Object.fromEntries(Object.entries(kept).filter(([, value]) => value !== undefined));
  // The diff must not count bold text as lost when a block becomes a fence, which cannot have any.
  if (syntax !== 'html') pre.properties.dataPlain = true;
  if (info?.flags.file) pre.properties.dataFile = info.flags.file;
  const textLine = body.locate(firstLine + skipped, 1).line;
  return { line: location.line, column: location.column, text: textOf(pre), textLine, syntax, info, include, prose };
}

function unwrapCode(pre: Element): Element | undefined {
  const [only, ...others] = pre.children.filter((node) => node.type !== 'text' || node.value.trim() !== '');
  if (only?.type !== 'element' || only.tagName !== 'code' || others.length > 0) return undefined;
  pre.children = only.children;
  return only;
}

/** In a fence only the last line break is syntax. Gives the number of lines dropped at the start. */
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
