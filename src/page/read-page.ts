import type { Nodes, Root } from 'hast';
import { type PluggableList, unified } from 'unified';
import { VFile } from 'vfile';
import { rehypeEbnf } from '../../plugins/rehype-ebnf.ts';
import { rehypeGithubIds } from '../../plugins/rehype-github-ids.ts';
import { rehypeHeadingIds } from '../../plugins/rehype-heading-ids.ts';
import { rehypeMarkLines } from '../../plugins/rehype-mark-lines.ts';
import { warningSource } from '../../plugins/warn.ts';
import type { WarningOptions } from '../core/diagnostic.ts';
import { collectBlocks } from './blocks.ts';
import { type PageInput, readBody } from './body.ts';
import { dropForeignMarkup } from './foreign-markup.ts';
import { formatOf } from './format.ts';
import { descriptionOf } from './generator-keys.ts';
import { expandIncludes } from './include/expand.ts';
import { leftoversIn } from './leftovers.ts';
import { outline } from './outline.ts';
import { parseMarkdown } from './parse-markdown.ts';
import { fillPartials } from './partials.ts';
import { collectPassages } from './passages.ts';
import { fillPlaceholders } from './template/placeholders.ts';
import { takeTitle } from './title.ts';
import type { Page } from './types.ts';

/** A site's own plugins, which run after docproof's. */
export interface PagePlugins {
  remarkPlugins?: PluggableList;
  rehypePlugins?: PluggableList;
}

/** Turns a file's text into a page, or throws a `ContentError` that says where it is wrong. */
export function readPage(input: PageInput, plugins: PagePlugins = {}): Promise<Page> {
  return readWithin([], input, plugins);
}

const signOfMarkedLines = /\{[\d\s,-]+\}|hl_lines/;

/** Partials that each import several others would multiply without end. */
const deepestPartial = 3;

async function readWithin(importers: string[], input: PageInput, plugins: PagePlugins): Promise<Page> {
  const format = formatOf(input.path) ?? 'html';
  const { header, body: written, context } = readBody(input);
  const body = format === 'markdown' ? expandIncludes(written, context) : written;
  const file = new VFile({ path: input.path, value: body.text, data: { header: header.fields } });
  const parsed =
    format === 'html'
      ? (await import('./parse-html.ts')).parseHtml(body)
      : await parseMarkdown(body, file, plugins.remarkPlugins ?? []);
  if (header.template || body.included.length > 0) fillPlaceholders(parsed, body.included);
  if (format === 'markdown' && signOfMarkedLines.test(body.text)) unified().use(rehypeMarkLines).runSync(parsed);
  if (format === 'markdown') dropForeignMarkup(parsed);
  const leftovers = leftoversIn(parsed, body, format, header);
  const titles = takeTitle(parsed, header, format);
  const blocks = collectBlocks(parsed, body);
  const passages = collectPassages(parsed, body);
  const chain = [...importers, input.path];
  const partials = await fillPartials(parsed, file, async (path) => {
    const isAllowed = !chain.includes(path) && chain.length <= deepestPartial && !path.startsWith('../');
    const text = isAllowed ? input.readFile(path) : undefined;
    return text === undefined ? undefined : readWithin(chain, { ...input, text, path, file: path }, {});
  });
  const tree = (await unified()
    .use(rehypeEbnf)
    .use(rehypeHeadingIds)
    .use(rehypeGithubIds, { title: titles.titleId ? { text: titles.title ?? '', id: titles.titleId } : undefined })
    .use(plugins.rehypePlugins ?? [])
    .run(parsed, file)) as Root;
  const facts = outline(tree, body);
  if (titles.titleId) facts.ids.push(titles.titleId);
  dropSourceTraces(tree);
  const ofPlugins = file.messages
    .filter(({ source }) => source === warningSource)
    .map(({ line, column, reason, note, remarks }: VFile['messages'][number] & { remarks?: WarningOptions }) => {
      const location = body.locate(line ?? 1, column ?? 1);
      return { line: location.line, column: location.column, message: reason, help: note ?? '', ...remarks };
    });
  const warnings = [...(body.warnings ?? []), ...ofPlugins, ...leftovers];
  const description = descriptionOf(header) ?? facts.description;
  return {
    format,
    header,
    ...titles,
    ...facts,
    description,
    tree,
    blocks,
    passages,
    partials,
    warnings,
    pasted: body.pasted,
    references: file.data.references,
  };
}

/** Positions and comments would swell the cache, and readers see neither. */
function dropSourceTraces(node: Nodes): void {
  delete node.position;
  delete node.data;
  if (!('children' in node)) return;
  node.children = node.children.filter((child) => child.type !== 'comment') as typeof node.children;
  node.children.forEach(dropSourceTraces);
  if (node.type === 'element' && node.content) dropSourceTraces(node.content);
}
