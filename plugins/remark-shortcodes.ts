import type { Code, Html, Node, Parents, Root, RootContent } from 'mdast';
import type { Processor, Transformer } from 'unified';
import { visit } from 'unist-util-visit';
import { escapeHtml } from '../src/core/text.ts';
import { type Box, callout, closeBoxes, liftEdges, tab, tabSet, toneOf } from './boxes.ts';
import { hugoShortcode, type ShortcodeTag, shortcodeAt } from './shortcode-syntax.ts';
import { addSyntax, endsLine, type Found, matchAt } from './source-syntax.ts';
import { warn } from './warn.ts';

/** A shortcode, until the transformer has replaced it. */
interface Shortcode extends Node, ShortcodeTag {
  type: 'shortcode';
  /** As it was written. */
  value: string;
  isInline: boolean;
}

declare module 'mdast' {
  interface RootContentMap {
    shortcode: Shortcode;
  }
}

declare module 'vfile' {
  interface DataMap {
    /** The pages that `ref` and `relref` name, without their anchors. */
    references: string[];
  }
}

const diagram = /\{\{<\s*(mermaid)\b([^\n]*?)>\}\}[ \t\r]*\n.{0,50000}?\{\{<\s*\/\s*mermaid\s*>\}\}/sy;
const highlighted =
  /\{\{<\s*highlight\s+"?([\w+#-]+)"?([^\n]*?)>\}\}[ \t\r]*\n.{0,50000}?\{\{<\s*\/\s*highlight\s*>\}\}/sy;

/** Reads Hugo's shortcodes and GitBook's tags. One that it does not know keeps its content, and gets a message. */
export function remarkShortcodes(this: Processor): Transformer<Root> {
  addSyntax(this, { starts: '{', place: 'text', read: (source, offset) => nodeAt(source, offset, true) });
  addSyntax(this, {
    starts: '{',
    place: 'flow',
    read(source, offset) {
      const found = codeAt(source, offset) ?? nodeAt(source, offset, false);
      return found && endsLine(source, offset + found.length) ? found : undefined;
    },
  });
  return (tree, file) => {
    visit(tree, (parent) => {
      if ('children' in parent && parent.type !== 'paragraph')
        parent.children = parent.children
          .flatMap(liftFromHtml)
          .flatMap((node) => liftFromIndented(node, String(file))) as typeof parent.children;
    });
    const closed = new Set<string>();
    visit(tree, 'html', ({ value }) => {
      for (const [, isClosing, name = ''] of value.matchAll(new RegExp(hugoShortcode, 'g')))
        if (isClosing) closed.add(name);
    });
    visit(tree, 'shortcode', ({ name, isClosing }) => void (isClosing && closed.add(name)));
    visit(tree, 'shortcode', (node) => {
      if (isReference(node))
        file.data.references = [...(file.data.references ?? []), targetOf(node).replace(/#.*/, '')];
    });
    const isEdge = (node: RootContent): boolean =>
      node.type === 'shortcode' && closed.has(node.name) && boxFor(node) !== undefined;
    const complain: Complain = (name, place, keepsTitle) => {
      const [message, help] = closed.has(name)
        ? [`the shortcode "${name}" is unknown, so only the text inside it is shown`, 'Write it in Markdown or HTML.']
        : [
            `the shortcode "${name}" is unknown, so ${keepsTitle ? 'all but its title' : 'what it would show'} is lost`,
            `If it includes a file, give it a line of its own and map it in docproof.json: "shortcodes": {"${name}": "{ARGUMENT}"}. Otherwise write it in Markdown or HTML.`,
          ];
      warn(file, place, message, help, { kind: `shortcode ${name}`, subject: name });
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

function nodeAt(source: string, offset: number, isInline: boolean): Found | undefined {
  const tag = shortcodeAt(source, offset);
  const value = source.slice(offset, offset + (tag?.length ?? 0));
  return tag && { length: tag.length, node: () => ({ ...tag, type: 'shortcode', value, isInline }) };
}

/** Says that a shortcode is unknown. */
type Complain = (name: string, place: Pick<Node, 'position'>, keepsTitle?: boolean) => void;

/** Hugo takes shortcodes out before Markdown is parsed, so indented ones are no code. */
function liftFromIndented(node: RootContent, source: string): RootContent[] {
  if (node.type !== 'code' || !/^\s/.test(source.charAt(node.position?.start.offset ?? 0))) return [node];
  const nodes: RootContent[] = [];
  for (let rest = node.value.trim(); rest !== ''; ) {
    const found = nodeAt(rest, 0, false);
    if (!found) return [node];
    nodes.push({ ...(found.node(rest) as Shortcode), position: node.position });
    rest = rest.slice(found.length).trim();
  }
  return nodes;
}

/** A closing shortcode right below a line of HTML is parsed as part of that. This makes it a block again. */
function liftFromHtml(node: RootContent): RootContent[] {
  if (node.type !== 'html' || /^\s*<(pre|!--|script|style)/i.test(node.value)) return [node];
  const nodes: RootContent[] = [];
  for (const line of node.value.split('\n')) {
    const [found, last] = [nodeAt(line.trim(), 0, false), nodes.at(-1)];
    const shortcode = found?.length === line.trim().length ? (found.node(line) as Shortcode) : undefined;
    if (shortcode && boxFor(shortcode)) nodes.push({ ...shortcode, position: node.position });
    else if (last?.type === 'html') last.value += `\n${line}`;
    else nodes.push({ ...node, value: line });
  }
  return nodes;
}

/** The parser does not look into HTML, where Hugo expands shortcodes too. Those in code and comments stay. */
function withoutShortcodes(html: Html, complain: Complain): string {
  const codeOrShortcode = new RegExp(
    `<(?:pre|code)\\b[^]*?(?:</(?:pre|code)>|$)|<!--[^]*?(?:-->|$)|${hugoShortcode.source}`,
    'g',
  );
  return html.value.replace(codeOrShortcode, (text) => {
    const node = nodeAt(text, 0, true)?.node(text);
    if (node?.type !== 'shortcode') return text;
    if (isReference(node)) return escapeHtml(targetOf(node));
    if (!node.isClosing) complain(node.name, html);
    return '';
  });
}

function codeAt(source: string, offset: number): Found | undefined {
  const [all, lang, options = ''] = matchAt(highlighted, source, offset) ?? matchAt(diagram, source, offset) ?? [];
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

function boxFor({ name, value, values }: Shortcode): Box | undefined {
  if (name === 'tabs' || name === 'tabpane') return tabSet();
  if (name === 'tab') return tab(values.title ?? values.name ?? values.header ?? values.tabName ?? values[0] ?? 'Tab');
  const isGeneral = /^(hint|notice|alert|callout|admonition)$/.test(name);
  if (!isGeneral && !toneOf(name)) return undefined;
  const given = values.style ?? values.type ?? values.context ?? values.color ?? values[0] ?? '';
  // Hexo has one tag, note, for all kinds.
  const namesKind = (isGeneral || value.startsWith('{% note')) && toneOf(given) !== undefined;
  const kind = namesKind ? given : isGeneral ? 'note' : name;
  const title = values.title ?? values.summary ?? values[namesKind ? 1 : 0];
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
  // Buttons and cards have their text in attributes.
  const [href, text] = [values.href ?? values.link ?? values.url, values.title ?? values.label ?? values.text];
  complain(name, node, Boolean(text));
  if (!text) return [];
  return raw(href ? `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>` : `<strong>${escapeHtml(text)}</strong>`);
}
