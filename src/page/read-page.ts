import type { Nodes, Root } from 'hast';
import { type PluggableList, unified } from 'unified';
import { rehypeEbnf } from '../../plugins/rehype-ebnf.ts';
import { rehypeHeadingIds } from '../../plugins/rehype-heading-ids.ts';
import { collectBlocks } from './blocks.ts';
import { type PageInput, readBody } from './body.ts';
import { formatOf } from './format.ts';
import { outline } from './outline.ts';
import { parseHtml, parseMarkdown } from './parse.ts';
import { fillPlaceholders } from './template/placeholders.ts';
import { takeTitle } from './title.ts';
import type { Page } from './types.ts';

/** A site's own plugins, which run after docproof's. */
export interface PagePlugins {
  remarkPlugins?: PluggableList;
  rehypePlugins?: PluggableList;
}

/** Turns a file's text into a page, or throws a `ContentError` that says where it is wrong. */
export async function readPage(input: PageInput, plugins: PagePlugins = {}): Promise<Page> {
  const format = formatOf(input.path) ?? 'html';
  const { header, body } = readBody(input);
  const parsed =
    format === 'html' ? parseHtml(body) : await parseMarkdown(body, input.path, plugins.remarkPlugins ?? []);
  if (header.template) fillPlaceholders(parsed, body.included);
  const titles = takeTitle(parsed, header, format);
  const blocks = collectBlocks(parsed, body);
  const tree = (await unified()
    .use(rehypeEbnf)
    .use(rehypeHeadingIds)
    .use(plugins.rehypePlugins ?? [])
    .run(parsed, { path: input.path, value: body.text, data: { header: header.fields } })) as Root;
  const facts = outline(tree, body);
  if (titles.titleId) facts.ids.push(titles.titleId);
  dropSourceTraces(tree);
  return { format, header, ...titles, ...facts, description: header.summary ?? facts.description, tree, blocks };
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
