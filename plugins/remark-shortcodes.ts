import type { Code, Html, Node, Parents, Root, RootContent } from 'mdast';
import type { Processor, Transformer } from 'unified';
import { visit } from 'unist-util-visit';
import { escapeHtml } from '../src/core/text.ts';
import { type Box, callout, closeBoxes, liftEdges, tab, tabSet, toneOf } from './boxes.ts';
import { addSyntax, endsLine, type Found, matchAt } from './source-syntax.ts';
import { warn } from './warn.ts';

/** A shortcode, until the transformer has replaced it. */
interface Shortcode extends Node {
  type: 'shortcode';
  name: string;
  /** As it was written. */
  value: string;
  isClosing: boolean;
  isInline: boolean;
  /** By name, and by position from 0. */
  values: Record<string, string | undefined>;
}

declare module 'mdast' {
  interface RootContentMap {
    shortcode: Shortcode;
  }
}

const hugo = /\{\{[<%]\s*(\/?)\s*([\w./-]+)((?:"[^"\n]*"|`[^`]*`|[^"`]){0,2000}?)\/?[>%]\}\}/y;
/** Other words in `{% %}` are some template language that the page talks about. */
const gitBook = /\{%\s*(end)?(hint|tabs?|code|embed|content-ref|stepper|step|file|include|raw|columns?)\b([^\n]*?)%\}/y;
const highlighted =
  /\{\{<\s*highlight\s+"?([\w+#-]+)"?([^\n]*?)>\}\}[ \t\r]*\n.{0,50000}?\{\{<\s*\/\s*highlight\s*>\}\}/sy;

/** Reads Hugo's shortcodes and GitBook's tags. One that it does not know keeps its content, and gets a message. */
export function remarkShortcodes(this: Processor): Transformer<Root> {
  addSyntax(this, { starts: '{', place: 'text', read: (source, offset) => shortcodeAt(source, offset, true) });
  addSyntax(this, {
    starts: '{',
    place: 'flow',
    read(source, offset) {
      const found = codeAt(source, offset) ?? shortcodeAt(source, offset, false);
      return found && endsLine(source, offset + found.length) ? found : undefined;
    },
  });
  return (tree, file) => {
    const closed = new Set<string>();
    visit(tree, 'shortcode', ({ name, isClosing }) => void (isClosing && closed.add(name)));
    const isEdge = (node: RootContent): boolean =>
      node.type === 'shortcode' && closed.has(node.name) && boxFor(node) !== undefined;
    const reported = new Set<string>();
    const complain: Complain = (name, place) => {
      const message = `the shortcode "${name}" is unknown, so only the text inside it is shown`;
      if (!reported.has(name)) warn(file, place, message, 'Write it in Markdown or HTML.');
      reported.add(name);
    };
    visit(tree, 'html', (node) => {
      node.value = withoutShortcodes(node, complain);
    });
    visit(tree, 'link', (node) => {
      if (/\{\{%?$/.test(node.url)) warn(file, node, 'a shortcode in a URL is not expanded', 'Write the URL out.');
    });
    visit(tree, (parent) => {
      if (!('children' in parent)) return;
      linkReferences(parent);
      const replaced = parent.children
        .flatMap((node) => liftEdges(node, isEdge))
        .flatMap((node) => (node.type === 'shortcode' ? nodesFor(node, closed, complain) : node));
      parent.children = replaced as typeof parent.children;
    });
    closeBoxes(tree, file);
  };
}

function shortcodeAt(source: string, offset: number, isInline: boolean): Found | undefined {
  const [all, closing, name = '', rest = ''] = matchAt(hugo, source, offset) ?? matchAt(gitBook, source, offset) ?? [];
  if (all === undefined) return undefined;
  const words = [...rest.matchAll(/(?:([\w-]+)=)?(?:"([^"]*)"|`([^`]*)`|(\S+))/g)];
  const values = Object.fromEntries(words.map(([, key, ...value], index) => [key ?? index, value.join('')]));
  return {
    length: all.length,
    node: () => ({ type: 'shortcode', name, value: all, isClosing: Boolean(closing), isInline, values }),
  };
}

/** Says that a shortcode is unknown, once a page. */
type Complain = (name: string, place: Pick<Node, 'position'>) => void;

/** The parser does not look into HTML, where Hugo expands shortcodes too. Those in code and comments stay. */
function withoutShortcodes(html: Html, complain: Complain): string {
  const codeOrShortcode = new RegExp(
    `<(?:pre|code)\\b[^]*?(?:</(?:pre|code)>|$)|<!--[^]*?(?:-->|$)|${hugo.source}`,
    'g',
  );
  return html.value.replace(codeOrShortcode, (text) => {
    const node = shortcodeAt(text, 0, true)?.node(text);
    if (node?.type !== 'shortcode') return text;
    if (isReference(node)) return escapeHtml(targetOf(node));
    if (!node.isClosing) complain(node.name, html);
    return '';
  });
}

function codeAt(source: string, offset: number): Found | undefined {
  const [all, lang, options = ''] = matchAt(highlighted, source, offset) ?? [];
  if (all === undefined) return undefined;
  const lines = /hl_lines=([\d -]+)/.exec(options)?.[1];
  const node = (text: string): Code => ({
    type: 'code',
    lang,
    meta: lines && `hl_lines="${lines}"`,
    value: text.slice(text.indexOf('\n') + 1, text.lastIndexOf('{{<')).replace(/\r?\n[ \t]*$/, ''),
    data: { hProperties: { dataSyntax: 'fence' } },
  });
  return { length: all.length, node };
}

/** The blanks in `[text]({{< ref "page" >}})` keep it from being parsed as a link. */
function linkReferences(parent: Parents): void {
  const nodes: RootContent[] = parent.children;
  for (let index = 0; index < nodes.length; index++) {
    const [before, node, after] = [nodes[index - 1], nodes[index], nodes[index + 1]];
    if (node?.type !== 'shortcode' || !isReference(node) || before?.type !== 'text' || after?.type !== 'text') continue;
    const [end, anchor = ''] = /^(#[^\s)]*)?\)/.exec(after.value) ?? [];
    const start = nodes.findLastIndex((each, at) => at < index && each.type === 'text' && each.value.includes('['));
    const opening = nodes[start];
    if (end === undefined || !before.value.endsWith('](') || opening?.type !== 'text') continue;
    before.value = before.value.slice(0, -2);
    after.value = after.value.slice(end.length);
    const cut = opening.value.lastIndexOf('[');
    const children = [{ type: 'text', value: opening.value.slice(cut + 1) }, ...nodes.slice(start + 1, index)];
    opening.value = opening.value.slice(0, cut);
    const link = { type: 'link', url: targetOf(node) + anchor, children, position: node.position };
    nodes.splice(start + 1, index - start, link as RootContent);
    index = start + 1;
  }
}

const isReference = ({ name }: Shortcode): boolean => name === 'ref' || name === 'relref';
const targetOf = ({ values }: Shortcode): string => values.path ?? values.url ?? values.src ?? values[0] ?? '';

function boxFor({ name, values }: Shortcode): Box | undefined {
  if (name === 'tabs' || name === 'tabpane') return tabSet();
  if (name === 'tab') return tab(values.title ?? values.name ?? values.header ?? values.tabName ?? values[0] ?? 'Tab');
  const isGeneral = /^(hint|notice|alert|callout|admonition)$/.test(name);
  if (!isGeneral && !toneOf(name)) return undefined;
  const given = values.style ?? values.type ?? values.color ?? values[0] ?? '';
  const kind = isGeneral ? (toneOf(given) ? given : 'note') : name;
  const title = values.title ?? values.summary ?? (isGeneral && toneOf(given) ? values[1] : values[0]);
  return callout(kind, title ? [{ type: 'text', value: title }] : undefined, name === 'details' ? 'closed' : undefined);
}

function nodesFor(node: Shortcode, closed: Set<string>, complain: Complain): RootContent[] {
  const { name, value, isClosing, isInline, values, position } = node;
  const made = !isInline && closed.has(name) ? boxFor(node) : undefined;
  if (made) {
    return [{ type: 'edge', name, value, box: isClosing ? undefined : made, position }];
  }
  if (isClosing || (/^(raw|code|content-ref|stepper|step|columns?)$/.test(name) && !values.file)) return [];
  const raw = (html: string): RootContent[] => [{ type: 'html', value: isInline ? html : `<p>${html}</p>`, position }];
  const target = escapeHtml(targetOf(node));
  if (target && (isReference(node) || name === 'embed' || name === 'file'))
    return raw(`<a href="${target}">${target}</a>`);
  if (target && name === 'figure') {
    const caption = escapeHtml(values.caption ?? values.title ?? '');
    return raw(`<img src="${target}" alt="${escapeHtml(values.alt ?? '')}">${caption && `<br><em>${caption}</em>`}`);
  }
  complain(name, node);
  // Buttons and cards have their text in attributes.
  const [href, text] = [values.href ?? values.link ?? values.url, values.title ?? values.label ?? values.text];
  return href && text ? raw(`<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>`) : [];
}
