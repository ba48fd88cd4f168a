import type { Root } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';
import { defListHastHandlers, remarkDefinitionList } from 'remark-definition-list';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { type Pluggable, type PluggableList, type Processor, unified } from 'unified';
import type { VFile } from 'vfile';
import { remarkAttributeLists } from '../../plugins/remark-attribute-lists.ts';
import { remarkCallouts } from '../../plugins/remark-callouts.ts';
import { hasMdx, remarkComponents } from '../../plugins/remark-components.ts';
import { remarkEmoji } from '../../plugins/remark-emoji.ts';
import { remarkExampleInfo } from '../../plugins/remark-example-info.ts';
import { remarkHeadingIds } from '../../plugins/remark-heading-ids.ts';
import { remarkMarkdownInHtml } from '../../plugins/remark-markdown-in-html.ts';
import { remarkShortcodes } from '../../plugins/remark-shortcodes.ts';
import { remarkTabs } from '../../plugins/remark-tabs.ts';
import { remarkWholePre } from '../../plugins/remark-whole-pre.ts';
import { listItemHandlers } from './list-items.ts';
import { refuseDeepMarkdownSource, refuseDeepMarkdownTree } from './nesting.ts';
import { inSections } from './sections.ts';
import type { Body } from './template/expand.ts';

/**
 * Each syntax extension slows the parsing of every character, so it is used only on a page that matches its pattern.
 */
const extensions: [sign: RegExp, plugin: Pluggable][] = [
  [/[|~@]|\[(\^|[\sxX]\])|www\.|:\/\/|^[ \t>]*(:-|-+:)|&#/im, remarkGfm],
  [/^[ \t>]*:\s/m, remarkDefinitionList],
  [/<pre[\s>]/i, remarkWholePre],
  [/:::|!!!|\?\?\?|\[!\w+\]/, remarkCallouts],
  [
    /\smarkdown(=["']?(1|block|span)["']?)?[\s>]|<(div|section|details|figure)\b[^<>\n]*>[ \t]*\n[ \t>]*```/,
    remarkMarkdownInHtml,
  ],
  [/===[!+]*[ \t]+"/, remarkTabs],
  [/\{\{[<%]|\{%/, remarkShortcodes],
  [/(?<![\w:]):[a-z\d_+-]+:(?![\w:])/, remarkEmoji],
];
const signOfComponents = /<\/?[A-Z]\w*[a-z]|^import\s[^"'(]*\sfrom\s/m;
const signOfAttributes =
  /[)\]]\{[:\s]*(?:[.#]|[\w-]+=)|\{[: ]\s*[.#]|\s\{\.[A-Za-z]|\{:|-8<-|\{\{#|\{!|include-markdown/;

const sectionParserFor = (plugins: PluggableList): ((text: string) => MarkdownRoot) => {
  const processor = unified().use(remarkParse).use(plugins);
  return inSections((text) => processor.parse(text));
};
const sectionParsers = { plain: sectionParserFor([]), gfm: sectionParserFor([remarkGfm]) };

/** Parses Markdown into an HTML tree, including the page's raw HTML. */
export async function parseMarkdown(body: Body, file: VFile, remarkPlugins: PluggableList): Promise<Root> {
  refuseDeepMarkdownSource(body);
  const signed = extensions.filter(([sign]) => sign.test(body.text)).map(([, plugin]) => plugin);
  const hasAttributes = signOfAttributes.test(body.text);
  const parse = (isMdx: boolean): [Processor, MarkdownRoot] => {
    const hasComponents = isMdx || signOfComponents.test(body.text);
    const processor = unified()
      .use(remarkParse)
      .use(hasComponents ? [[remarkComponents, { isMdx }]] : [])
      .use(signed)
      .use(remarkHeadingIds)
      .use(hasAttributes ? [remarkAttributeLists] : [])
      .use(remarkExampleInfo)
      .use(remarkPlugins)
      .use(remarkRehype, { allowDangerousHtml: true, handlers: { ...defListHastHandlers, ...listItemHandlers } });
    // Only plain Markdown and GFM are parsed section by section, because other syntax may span headings.
    const isCommon =
      !hasComponents &&
      remarkPlugins.length === 0 &&
      signed.every((plugin) => plugin === remarkGfm || plugin === remarkEmoji);
    const tree = isCommon
      ? sectionParsers[signed.includes(remarkGfm) ? 'gfm' : 'plain'](body.text)
      : processor.parse(file);
    return [processor as unknown as Processor, tree as MarkdownRoot];
  };
  const isNamedMdx = /\.mdx$/i.test(file.path);
  let [processor, markdown] = parse(isNamedMdx);
  // Docusaurus reads .md files as MDX too.
  if (!isNamedMdx && hasMdx(markdown)) [processor, markdown] = parse(true);
  const html = refuseDeepMarkdownTree(body, markdown);
  // Loading HTML's parser and running it are slow, and much Markdown has none.
  const raw = (html !== undefined || hasAttributes || remarkPlugins.length > 0) && (await import('./parse-html.ts'));
  if (raw) raw.refuseDeepHtml(body, html ?? '');
  const tree = (await processor.run(markdown, file)) as Root;
  return raw ? raw.withRawHtml(tree, file) : tree;
}
