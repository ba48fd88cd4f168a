import { posix } from 'node:path';
import type { Node, Root, RootContent } from 'mdast';
import { html } from 'parse5';
import type { Processor, Transformer } from 'unified';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import { escapeHtml } from '../src/core/text.ts';
import { type Box, box, callout, card, closeBoxes, isTab, liftEdges, tab, tabSet } from './boxes.ts';
import { endOfExpression, statementsAt, stringIn, type Tag, tagAt } from './jsx.ts';
import { addSyntax, endsLine, type Found, matchAt } from './source-syntax.ts';
import { warn } from './warn.ts';

/** Tags of JSX, or JavaScript, until the transformer has replaced them. */
interface Script extends Node {
  type: 'script';
  value: string;
  tags: Tag[];
  isInline?: boolean;
}

declare module 'mdast' {
  interface RootContentMap {
    script: Script;
  }
}

export interface ComponentOptions {
  /** The page is MDX: indentation makes no code, and braces hold JavaScript. */
  isMdx?: boolean;
}

const importFrom = /import\s+(?:([\w$]+)|[\w$]*[\s,]*(?:\{[^{}]*\}|\*\s+as\s+[\w$]+))\s+from\s+["']([^"'\n]+)["']/y;
const otherStatement = /import\s+["'][^"'\n]+["']|export\s+(?:const|let|var|function|default|async|\{)/y;
const htmlNames = new Set<string>([
  ...Object.values(html.TAG_NAMES),
  'video',
  'audio',
  'kbd',
  'abbr',
  'mark',
  'picture',
]);
/** In MDX, Markdown goes on right below these. */
const openHtml = /(?:<\/?(?:details|div|section)\b[^<>{\n]*>[ \t]*|<summary\b[^<>{\n]*>.*<\/summary>[ \t]*)+/y;

/** Whether a parsed page has the imports or tabs by which a `.md` file is known for MDX. */
export function hasMdx(tree: Root): boolean {
  return tree.children.some(
    (node) => node.type === 'script' && (node.tags.length === 0 || node.tags.some(({ name }) => name === 'Tabs')),
  );
}

/**
 * Reads MDX without running it. Imports vanish, tabs, callouts, cards and steps work, an imported Markdown file leaves a
 * `<div data-partial>`, and any other component keeps its content and gets a message.
 */
export function remarkComponents(this: Processor, { isMdx = false }: ComponentOptions = {}): Transformer<Root> {
  const script = (length: number, tags: Tag[], isInline?: boolean): Found => ({
    length,
    node: (value) => ({ type: 'script', value, tags, isInline }),
  });
  const componentAt = (source: string, offset: number): Tag | undefined => {
    const tag = tagAt(source, offset);
    if (!tag) return undefined;
    if (isMdx) return /^[A-Z]/.test(tag.name) || 'className' in tag.attributes || hasScript(tag) ? tag : undefined;
    return /^[A-Z].*[a-z]/.test(tag.name) && !htmlNames.has(tag.name.toLowerCase()) ? tag : undefined;
  };
  addSyntax(this, {
    starts: '<',
    place: 'flow',
    read(source, start) {
      const plain = isMdx ? matchAt(openHtml, source, start)?.[0] : undefined;
      if (plain && !plain.includes('className') && endsLine(source, start + plain.length)) {
        return { length: plain.length, node: (value) => ({ type: 'html', value }) };
      }
      const tags: Tag[] = [];
      let offset = start;
      for (let tag = componentAt(source, offset); tag; tag = componentAt(source, offset)) {
        tags.push(tag);
        offset += tag.length;
        if (endsLine(source, offset)) return script(offset - start, tags);
        offset += matchAt(/[ \t]*/y, source, offset)?.[0].length ?? 0;
      }
      return undefined;
    },
  });
  addSyntax(this, {
    starts: '<{',
    place: 'text',
    read(source, offset) {
      const tag = componentAt(source, offset);
      if (tag) return script(tag.length, [tag], true);
      const isExpression = isMdx && matchAt(/\{\s*(?:\/\*|["'`]|props\.|frontMatter\.)/y, source, offset);
      const end = isExpression ? endOfExpression(source, offset) : undefined;
      return end === undefined ? undefined : script(end - offset, [], true);
    },
  });
  addSyntax(this, {
    starts: 'ie{',
    place: 'flow',
    read(source, offset) {
      const comment = isMdx && matchAt(/\{\/\*.{0,20000}?\*\/\}/sy, source, offset)?.[0];
      if (comment) return endsLine(source, offset + comment.length) ? script(comment.length, []) : undefined;
      const isStatement = matchAt(importFrom, source, offset) || (isMdx && matchAt(otherStatement, source, offset));
      const text = isStatement && (offset === 0 || source[offset - 1] === '\n') && statementsAt(source, offset);
      return text ? script(text.length, []) : undefined;
    },
  });
  if (isMdx) this.data().micromarkExtensions?.push({ disable: { null: ['codeIndented'] } });

  return (tree, file) => {
    const page: PageState = { file, imports: new Map() };
    visit(tree, 'script', ({ value }) => {
      for (const [, name = '', path = ''] of value.matchAll(new RegExp(importFrom, 'g'))) {
        page.imports.set(name, path);
      }
    });
    visit(tree, (parent) => {
      if (!('children' in parent)) return;
      parent.children = parent.children
        .flatMap((node) => liftEdges(node, isEdge))
        .flatMap((node) => replace(node, page)) as typeof parent.children;
    });
    closeBoxes(tree, file);
    visit(tree, 'box', labelTabs);
  };
}

interface PageState {
  file: VFile;
  /** The imported files, by the names that they are given. */
  imports: Map<string, string>;
}

function hasScript({ attributes }: Tag): boolean {
  return Object.values(attributes).some((value) => value.startsWith('{'));
}

function isEdge(node: RootContent): boolean {
  return node.type === 'script' && node.tags.some((tag) => boxFor(tag));
}

function replace(node: RootContent, page: PageState): RootContent[] {
  if (node.type !== 'script') return [node];
  if (node.tags.length > 0) return node.tags.flatMap((tag) => nodesFor(tag, node, page));
  if (!node.isInline || /^\{\s*\/\*/.test(node.value)) return [];
  const text = stringIn(node.value);
  if (text === undefined)
    warn(page.file, node, 'this JavaScript is shown, not run', 'Write its result in its place.', { kind: 'script' });
  return [{ type: 'text', value: text ?? node.value, position: node.position }];
}

function boxFor({ name, attributes }: Tag): Box | undefined {
  const { label, title, value, type = 'note', summary, defaultValue, values } = attributes;
  const text = (given: string | undefined): { type: 'text'; value: string }[] | undefined =>
    given === undefined ? undefined : [{ type: 'text', value: given }];
  if (name === 'Tabs') return Object.assign(tabSet(), { defaultValue, values });
  if (name === 'TabItem' || name === 'Tab') {
    return Object.assign(tab(label ?? title ?? value ?? 'Tab', 'default' in attributes), { key: value });
  }
  if (name === 'Card' || name === 'LinkCard') {
    const made = card(title, attributes.href);
    if (attributes.description) made.children.push({ type: 'paragraph', children: text(attributes.description) ?? [] });
    return made;
  }
  if (name === 'CardGrid' || name === 'CardGroup') return box('div', { className: ['callout-grid'] });
  if (name === 'Steps') return box('div', { className: ['steps'] });
  if (name === 'Details') return summary ? callout('details', text(summary), 'closed') : box('details', {});
  return /^(Admonition|Aside|Callout)$/.test(name) ? callout(type, text(title)) : undefined;
}

function nodesFor(tag: Tag, { position, isInline }: Script, { file, imports }: PageState): RootContent[] {
  const { name, attributes, isClosing, isEmpty } = tag;
  const raw = (value: string): RootContent[] => [{ type: 'html', value, position }];
  const made = isInline ? undefined : boxFor(tag);
  if (made) {
    const value = `<${isClosing ? '/' : ''}${name}>`;
    return isEmpty ? [made] : [{ type: 'edge', name, value, box: isClosing ? undefined : made, position }];
  }
  const partial = /^\..*\.mdx?$/.exec(imports.get(name) ?? '')?.[0];
  if (partial) return isClosing ? [] : raw(`<div data-partial="${escapeHtml(posix.normalize(partial))}"></div>`);
  if (name === 'Code' && !isInline && attributes.code && !/^\{.*\}$/s.test(attributes.code)) {
    const meta = attributes.title && `title="${attributes.title.replaceAll('"', ' ')}"`;
    return [
      {
        type: 'code',
        lang: attributes.lang ?? 'text',
        meta,
        value: attributes.code,
        position,
        data: { hProperties: { dataSyntax: 'fence' } },
      },
    ];
  }
  if (name === 'Link' || name === 'LinkButton')
    return raw(isClosing ? '</a>' : `<a href="${escapeHtml(attributes.to ?? attributes.href ?? '')}">`);
  if (/^[a-z]|^Image$/.test(name)) {
    const complain = (message: string, help: string): void =>
      warn(file, { position }, message, help, { kind: message });
    return raw(asHtml({ ...tag, name: name.replace(/^Image$/, 'img') }, imports, complain));
  }
  if (isClosing) return [];
  const title = [attributes.title, attributes.label, attributes.text].find((given) => given && !given.startsWith('{'));
  const kept = title
    ? `only its title${isEmpty ? ' is' : ' and the text inside it are'} shown`
    : isEmpty
      ? 'what it would show is lost'
      : hasScript(tag) && 'what its attributes hold is lost';
  const help = 'Write it in Markdown or HTML. If it is meant as text, put it in backticks.';
  warn(
    file,
    { position },
    `the component <${name}> is unknown, so ${kept || 'only the text inside it is shown'}`,
    help,
    {
      kind: `component ${name}`,
      subject: name,
    },
  );
  const strong = `<strong>${escapeHtml(title ?? '')}</strong>`;
  return [
    ...(attributes.id ? raw(`<span id="${escapeHtml(attributes.id)}"></span>`) : []),
    ...(title ? raw(isInline ? `${strong} ` : `<p>${strong}</p>`) : []),
  ];
}

function asHtml(
  { name, attributes, isEmpty, isClosing }: Tag,
  imports: PageState['imports'],
  complain: (message: string, help: string) => void,
): string {
  if (isClosing) return `</${name}>`;
  const written = Object.entries(attributes).flatMap(([key, given]) => {
    // The number in `width={300}`, and the file in `require('./a.png').default`.
    const plain = /^\{\s*(?:(\d+)|(?:require|useBaseUrl)\(["']([^"']+)["']\)(?:\.default)?)\s*\}$/.exec(given);
    const imported = imports.get(/^\{\s*(\w+)(?:\.src)?\s*\}$/.exec(given)?.[1] ?? '');
    const value = (plain?.[1] ?? plain?.[2] ?? imported ?? given).replace(/^@site\/static(?=\/)/, '');
    if (!value.startsWith('{')) return ` ${key === 'className' ? 'class' : key}="${escapeHtml(value)}"`;
    complain(`the attribute ${key} is JavaScript, and is left out`, 'Give it as a string.');
    return [];
  });
  return `<${name}${written.join('')}>${isEmpty && !/^(img|br|hr|input|source)$/.test(name) ? `</${name}>` : ''}`;
}

/** `<Tabs>` may name its default tab, and list the labels itself. */
function labelTabs(set: Box & { defaultValue?: string; values?: string }): void {
  const field = (entry: string, name: string): string | undefined =>
    new RegExp(`${name}["']?\\s*:\\s*(["'])(.*?)\\1`).exec(entry)?.[2];
  const entries = set.values?.match(/\{[^{}]*\}/g) ?? [];
  for (const item of set.children.filter(isTab) as (Box & { key?: string })[]) {
    const label = field(entries.find((entry) => field(entry, 'value') === item.key) ?? '', 'label');
    const isDefault = item.key !== undefined && item.key === set.defaultValue;
    if (label === undefined && !isDefault) continue;
    const named = tab(label ?? String(item.data?.hProperties?.dataTab), isDefault);
    item.data = named.data;
    item.children.splice(0, 1, ...named.children);
  }
}
