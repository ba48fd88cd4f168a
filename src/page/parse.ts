import type { Root } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';
import rehypeParse from 'rehype-parse';
import rehypeRaw from 'rehype-raw';
import { defListHastHandlers, remarkDefinitionList } from 'remark-definition-list';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { type PluggableList, type Plugin, unified } from 'unified';
import { VFile } from 'vfile';
import { remarkExampleInfo } from '../../plugins/remark-example-info.ts';
import { remarkHeadingIds } from '../../plugins/remark-heading-ids.ts';
import { refuseDeepHtml, refuseDeepMarkdownSource, refuseDeepMarkdownTree } from './nesting.ts';
import type { Body } from './template/expand.ts';

const htmlParser = unified().use(rehypeParse, { fragment: true }).freeze();
/** Each slows the parsing of every character, so it is used only on a page that has a sign of it. */
const extensions: [sign: RegExp, plugin: Plugin][] = [
  [/[|~@]|\[(\^|[\sxX]\])|www\.|:\/\/|^[ \t>]*(:-|-+:)|&#/im, remarkGfm],
  [/^[ \t>]*:\s/m, remarkDefinitionList],
];
const rawHtml = unified().use(rehypeRaw).freeze();

export function parseHtml(body: Body): Root {
  refuseDeepHtml(body);
  return htmlParser.parse(body.text);
}

/** Gives an HTML tree, with the page's raw HTML parsed into it. */
export async function parseMarkdown(body: Body, path: string, remarkPlugins: PluggableList): Promise<Root> {
  refuseDeepMarkdownSource(body);
  const file = new VFile({ path, value: body.text });
  const processor = unified()
    .use(remarkParse)
    .use(extensions.filter(([sign]) => sign.test(body.text)).map(([, plugin]) => plugin))
    .use(remarkHeadingIds)
    .use(remarkExampleInfo)
    .use(remarkPlugins)
    .use(remarkRehype, { allowDangerousHtml: true, handlers: defListHastHandlers });
  const markdown = processor.parse(file) as MarkdownRoot;
  const hasHtml = refuseDeepMarkdownTree(body, markdown) || remarkPlugins.length > 0;
  const tree = (await processor.run(markdown, file)) as Root;
  // Parsing the tree again as HTML is slow, and most Markdown has none.
  return hasHtml ? rawHtml.runSync(tree, file) : tree;
}
