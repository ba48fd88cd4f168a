import { getOrAdd } from '../../core/collections.ts';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { isExternalUrl } from '../../core/url.ts';
import type { NavEntry } from '../../load/config/schema.ts';
import { pagePath, titleFromPath } from '../../load/pages/paths.ts';
import { isUntranslated } from '../../load/translations/pages.ts';
import type { SitePage, Version } from '../../load/types.ts';
import { isNotFoundPage, type SiteContext } from './context.ts';
import { byFolders, labelOf, sidebarPathOf } from './folder-order.ts';
import { linkNode, type NavNode } from './nav-node.ts';
import { nodesOfSummary, summaryOf } from './summary.ts';

/** One version's pages, as the sidebar, breadcrumbs and previous and next links need them. */
export interface Navigation {
  nodes: NavNode[];
  /** The pages in reading order. */
  pages: SitePage[];
  /** For each page, the groups around it and then its own node. */
  trails: Map<SitePage, NavNode[]>;
  positions: Map<SitePage, number>;
}

/** Orders each version's pages: as `nav` or else SUMMARY.md says, and the rest by their folders. */
export class Navigator {
  readonly diagnostics: Diagnostic[] = [];
  readonly #context: SiteContext;
  readonly #known = new Map<Version, Navigation>();
  readonly #pagesByPath = new Map<string, SitePage>();

  readonly #source: Navigator | undefined;

  /** A translation takes its order from the navigator `source`, unless it has translated SUMMARY.md. */
  constructor(context: SiteContext, source?: Navigator) {
    this.#source = source;
    this.#context = context;
    const { shared, versions } = context.site;
    const pages = [shared, ...versions].flatMap((version) => [...(version?.pages.values() ?? [])]);
    for (const page of pages) this.#pagesByPath.set(pagePath(page.source.path), page);
    for (const page of pages) this.#pagesByPath.set(page.path, page);
  }

  of(version: Version): Navigation {
    return getOrAdd(this.#known, version, () => withOrder(this.#translatedNodesOf(version) ?? this.#nodesOf(version)));
  }

  #translatedNodesOf(version: Version): NavNode[] | undefined {
    const { site, say } = this.#context;
    const summary = site.config.nav ? undefined : summaryOf(version);
    if (!this.#source || !version.translates || (summary && !isUntranslated(summary))) return undefined;
    const sayInSource = this.#source.#context.say;
    const ownTexts = new Map((['home', 'allVersions'] as const).map((key) => [sayInSource(key), say(key)]));
    const translate = (node: NavNode): NavNode => {
      const page = node.page && (node.page.isShared ? site.shared : version)?.pages.get(node.page.path);
      const given = ownTexts.get(node.label) ?? say.label(node.label);
      const label =
        given === node.label && page && !isUntranslated(page) && !ownTexts.has(given) ? labelOf(page) : given;
      return { ...node, label, page, children: node.children.map(translate) };
    };
    return this.#source.of(version.translates.version).nodes.map(translate);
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
    const { site, lineages, say } = this.#context;
    const { shared, config } = site;
    const left = new Set([...version.pages.values(), ...(shared?.pages.values() ?? [])]);
    const inFolders = (pages: SitePage[], folder: string): NavNode[] => [
      ...byFolders(
        version,
        pages.filter(({ isShared }) => !isShared),
        folder,
        this.diagnostics,
      ),
      ...byFolders(
        shared ?? version,
        pages.filter(({ isShared }) => isShared),
        folder,
        this.diagnostics,
      ),
    ];
    const take = (path: string): SitePage | undefined => {
      // `nav` gives one path, and the page may have had another in this version.
      const namesake = this.#pagesByPath.get(path);
      const page =
        version.pages.get(path) ?? (namesake?.isShared ? namesake : namesake && lineages.get(namesake)?.get(version));
      return page && left.delete(page) ? page : undefined;
    };
    const fromEntry = (entry: NavEntry): NavNode[] => {
      if (typeof entry !== 'string' && 'items' in entry) {
        const children = entry.items.flatMap(fromEntry);
        return children.length > 0 ? [{ label: entry.label, children }] : [];
      }
      const [label, link] = typeof entry === 'string' ? [undefined, entry] : [entry.label, entry.link];
      if (isExternalUrl(link)) return linkNode(label ?? link, link);
      const path = pagePath(link);
      const isBelow = (each: SitePage): boolean =>
        [sidebarPathOf(each), each.source.path].some((own) => own.startsWith(`${path}/`));
      const page = take(path);
      // An entry that names a folder takes all of it, unless that is the name of a page's own file.
      if (page && (pagePath(page.source.path) === path || ![...left].some(isBelow))) {
        return [{ label: label ?? labelOf(page), page, children: [] }];
      }
      const below = page?.content.header.path ? [] : [...left].filter(isBelow);
      for (const each of below) left.delete(each);
      const folder = below[0] ? sidebarPathOf(below[0]).split('/', path.split('/').length).join('/') : path;
      const own = page ?? below.find((each) => sidebarPathOf(each) === folder);
      const children = inFolders(
        below.filter((each) => each !== own),
        folder,
      );
      return own || below.length > 0
        ? [{ label: label ?? (own ? labelOf(own) : titleFromPath(folder)), page: own, children }]
        : [];
    };
    const summary = summaryOf(version);
    const fromSummary =
      !config.nav && summary && nodesOfSummary(version, summary, (page) => page !== summary && left.delete(page));
    const listed = fromSummary || (config.nav ?? []).flatMap(fromEntry);
    const homes = [shared?.pages.get(''), version.pages.get('')].flatMap((page) =>
      page && left.delete(page) ? page : [],
    );
    const home = homes.map(
      (page, index): NavNode => ({ label: index === 0 ? say('home') : labelOf(page), page, children: [] }),
    );
    const partials = new Set([...version.pages.values()].flatMap(({ content }) => content.partials));
    const isListed = (page: SitePage): boolean =>
      page !== summary && !isNotFoundPage(page) && !partials.has(page.source.path);
    const unlisted = [...left].filter(isListed);
    let rest = inFolders(
      unlisted.filter(({ isShared }) => !isShared),
      '',
    );
    // A folder that holds everything, such as doc/, tells the reader nothing.
    while (listed.length === 0 && rest.length === 1 && !rest[0]?.page) rest = rest[0]?.children ?? [];
    const common = inFolders(
      unlisted.filter(({ isShared }) => isShared),
      '',
    );
    return [
      ...home,
      ...listed,
      ...rest,
      ...(common.length > 0 ? [{ label: say('allVersions'), children: common }] : []),
    ];
  }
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
