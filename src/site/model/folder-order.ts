import { parse as parseYaml } from 'yaml';
import { groupBy } from '../../core/collections.ts';
import { ContentError, type Diagnostic, messageOf, startOf, warningAt } from '../../core/diagnostic.ts';
import { parseJson } from '../../core/json.ts';
import { SourceText } from '../../core/source-text.ts';
import { naturalOrder } from '../../core/text.ts';
import { resolveLink } from '../../load/links/resolve-link.ts';
import { joinPath, lastSegment, titleFromPath } from '../../load/pages/paths.ts';
import { prefixNumberOf } from '../../load/pages/tidy-paths.ts';
import type { SitePage, Version } from '../../load/types.ts';
import { decode } from '../../page/decode.ts';
import { positionOf, sidebarLabelOf } from '../../page/generator-keys.ts';
import type { NavNode } from './nav-node.ts';

/** A page's name in the sidebar. */
export function labelOf(page: SitePage): string {
  return sidebarLabelOf(page.content.header) ?? page.title;
}

/** Returns the path that positions a page in the sidebar. */
export function sidebarPathOf({ sidebarPath, path }: SitePage): string {
  return sidebarPath || path;
}

/** Groups pages by their folders, and orders each folder: by positions, then the pages' own links, then names. */
export function byFolders(version: Version, pages: SitePage[], folder: string, diagnostics: Diagnostic[]): NavNode[] {
  if (pages.length === 0) return [];
  const nameIn = (page: SitePage): string =>
    sidebarPathOf(page)
      .slice(folder ? folder.length + 1 : 0)
      .split('/', 1)[0] ?? '';
  const entries = [...groupBy(pages, nameIn)]
    .sort(([a], [b]) => naturalOrder(a, b) || (a < b ? -1 : 1))
    .map(([name, inside]) => {
      const path = joinPath(folder, name);
      const page = inside.find((each) => sidebarPathOf(each) === path);
      const below = inside.filter((each) => each !== page);
      const source = sourcePathOf(path, below[0] ?? (page as SitePage));
      const category = categoryOf(version, source, diagnostics);
      const label = category.label ?? (page ? labelOf(page) : titleFromPath(path));
      const own = category.position ?? (page && positionOf(page.content.header));
      const number = prefixNumberOf(lastSegment(source));
      // A number that is still in the URL is part of the name, and not a position.
      const position = own ?? (prefixNumberOf(name) === undefined ? number : undefined);
      return { position, node: { label, page, children: byFolders(version, below, path, diagnostics) } };
    });
  const placed = entries
    .filter(({ position }) => position !== undefined)
    .sort((a, b) => Number(a.position) - Number(b.position));
  const rest = entries.filter(({ position }) => position === undefined).map(({ node }) => node);
  const pagesFirst = rest.sort((a, b) => Number(a.children.length > 0) - Number(b.children.length > 0));
  return [...placed.map(({ node }) => node), ...byPagerLinks(version, pagesFirst)];
}

/** Returns the file or folder on disk that a sidebar path comes from, going by one of the pages at or below it. */
function sourcePathOf(path: string, { source, content }: SitePage): string {
  return content.header.path ? path : source.path.split('/').slice(0, path.split('/').length).join('/');
}

/** Reads a folder's label and position from Docusaurus's `_category_` file. */
function categoryOf(
  { files }: Version,
  folder: string,
  diagnostics: Diagnostic[],
): { label?: string; position?: number } {
  const file = ['json', 'yml', 'yaml'].map((ending) => files.get(`${folder}/_category_.${ending}`)).find(Boolean);
  if (!file) return {};
  try {
    const text = decode(file.read(), file.label, file.encoding);
    const value = file.path.endsWith('.json')
      ? parseJson(new SourceText(file.label, text), 0, text.length, 'this file').value
      : parseYaml(text, { logLevel: 'error' });
    const { label, position } = (value ?? {}) as Record<string, unknown>;
    const number = Number.parseFloat(String(position));
    return {
      label: /string|number/.test(typeof label) && label !== '' ? String(label) : undefined,
      position: Number.isNaN(number) ? undefined : number,
    };
  } catch (error) {
    const whole = {
      ...startOf(file.label),
      message: messageOf(error).split('\n')[0] ?? '',
      help: 'Write one "key: value" a line.',
    };
    for (const diagnostic of error instanceof ContentError ? error.diagnostics : [whole]) {
      diagnostics.push(warningAt(diagnostic, diagnostic.message, diagnostic.help));
    }
    return {};
  }
}

/**
 * Orders the pages that are chained by "previous" and "next" links. Each chain goes where its first-listed page stood.
 */
function byPagerLinks(version: Version, nodes: NavNode[]): NavNode[] {
  const byPage = new Map(nodes.map((node) => [node.page, node]));
  const [next, previous] = [new Map<NavNode, NavNode>(), new Map<NavNode, NavNode>()];
  for (const wanted of ['next', 'previous']) {
    for (const node of nodes) {
      const link = node.page?.content.links.findLast(({ direction }) => direction === wanted);
      const target = node.page && link && resolveLink(version, node.page, link.url);
      const other = target?.kind === 'page' ? byPage.get(target.page) : undefined;
      const [first, second] = wanted === 'next' ? [node, other] : [other, node];
      if (!first || !second || first === second || next.has(first) || previous.has(second)) continue;
      next.set(first, second);
      previous.set(second, first);
    }
  }
  const ordered = new Set<NavNode>();
  for (const node of nodes) {
    if (ordered.has(node)) continue;
    let head = node;
    do head = previous.get(head) ?? head;
    while (previous.has(head) && head !== node);
    for (let each: NavNode | undefined = head; each && !ordered.has(each); each = next.get(each)) ordered.add(each);
  }
  return [...ordered];
}
