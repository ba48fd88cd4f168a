import { getOrAdd, groupBy } from '../../core/collections.ts';
import { naturalOrder } from '../../core/text.ts';
import { isExternalUrl } from '../../core/url.ts';
import type { NavEntry } from '../../versions/config-schema.ts';
import { joinPath, pagePath, titleFromPath } from '../../versions/paths.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import type { SiteContext } from './context.ts';

/** An entry of the sidebar: a page, a link or a group. A group may have a page of its own. */
export interface NavNode {
  label: string;
  page?: SitePage;
  /** A link out of the site. */
  url?: string;
  children: NavNode[];
}

/** One version's pages, as the sidebar, breadcrumbs and previous and next links need them. */
export interface Navigation {
  nodes: NavNode[];
  /** In reading order. */
  pages: SitePage[];
  /** For each page, the groups around it and then its own node. */
  trails: Map<SitePage, NavNode[]>;
  positions: Map<SitePage, number>;
}

/** Orders each version's pages: as `nav` says, and the rest by their folders. */
export class Navigator {
  readonly #context: SiteContext;
  readonly #known = new Map<Version, Navigation>();
  readonly #pagesByPath = new Map<string, SitePage>();

  constructor(context: SiteContext) {
    this.#context = context;
    for (const { pages } of context.site.versions) {
      for (const page of pages.values()) this.#pagesByPath.set(page.path, page);
    }
  }

  of(version: Version): Navigation {
    return getOrAdd(this.#known, version, () => withOrder(this.#nodesOf(version)));
  }

  /** The entries of `nav` that name nothing in any version. */
  unknownEntries(entries: NavEntry[] = this.#context.site.config.nav ?? []): string[] {
    return entries.flatMap((entry) => {
      if (typeof entry !== 'string' && 'items' in entry) return this.unknownEntries(entry.items);
      const link = typeof entry === 'string' ? entry : entry.link;
      const path = pagePath(link);
      const isKnown =
        isExternalUrl(link) ||
        path === '' ||
        this.#pagesByPath.has(path) ||
        [...this.#pagesByPath.keys()].some((each) => each.startsWith(`${path}/`));
      return isKnown ? [] : [link];
    });
  }

  #nodesOf(version: Version): NavNode[] {
    const left = new Set(version.pages.values());
    const take = (path: string): SitePage | undefined => {
      // `nav` gives one path, and the page may have had another in this version.
      const namesake = this.#pagesByPath.get(path);
      const page = version.pages.get(path) ?? (namesake && this.#context.lineages.get(namesake)?.get(version));
      return page && left.delete(page) ? page : undefined;
    };
    const fromEntry = (entry: NavEntry): NavNode[] => {
      if (typeof entry !== 'string' && 'items' in entry) {
        const children = entry.items.flatMap(fromEntry);
        return children.length > 0 ? [{ label: entry.label, children }] : [];
      }
      const [label, link] = typeof entry === 'string' ? [undefined, entry] : [entry.label, entry.link];
      if (isExternalUrl(link)) {
        return /^(https?:|mailto:|\/\/)/i.test(link) ? [{ label: label ?? link, url: link, children: [] }] : [];
      }
      const path = pagePath(link);
      const page = take(path);
      if (page) return [{ label: label ?? page.title, page, children: [] }];
      const below = [...left].filter((each) => each.path.startsWith(`${path}/`));
      for (const each of below) left.delete(each);
      return below.length > 0 ? [{ label: label ?? titleFromPath(path), children: byFolders(below, path) }] : [];
    };
    const listed = (this.#context.site.config.nav ?? []).flatMap(fromEntry);
    const home = version.pages.has('') ? fromEntry({ label: 'Home', link: '' }) : [];
    let rest = byFolders([...left], '');
    // A folder that holds everything, such as doc/, tells the reader nothing.
    while (listed.length === 0 && rest.length === 1 && !rest[0]?.page) rest = rest[0]?.children ?? [];
    return [...home, ...listed, ...rest];
  }
}

function byFolders(pages: SitePage[], folder: string): NavNode[] {
  const nameIn = ({ path }: SitePage): string => path.slice(folder ? folder.length + 1 : 0).split('/')[0] ?? '';
  const nodes = [...groupBy(pages, nameIn)]
    .sort(([a], [b]) => naturalOrder(a, b) || (a < b ? -1 : 1))
    .map(([name, inside]): NavNode => {
      const path = joinPath(folder, name);
      const page = inside.find((each) => each.path === path);
      return {
        label: page?.title ?? titleFromPath(path),
        page,
        children: byFolders(
          inside.filter((each) => each !== page),
          path,
        ),
      };
    });
  return [
    ...nodes.filter(({ children }) => children.length === 0),
    ...nodes.filter(({ children }) => children.length > 0),
  ];
}

function withOrder(nodes: NavNode[]): Navigation {
  const trails = new Map<SitePage, NavNode[]>();
  const walk = (node: NavNode, around: NavNode[]): void => {
    if (node.page) trails.set(node.page, [...around, node]);
    for (const child of node.children) walk(child, [...around, node]);
  };
  for (const node of nodes) walk(node, []);
  const pages = [...trails.keys()];
  return { nodes, pages, trails, positions: new Map(pages.map((page, index) => [page, index])) };
}
