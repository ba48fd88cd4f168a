import { getOrAdd } from '../../core/collections.ts';
import { escapeHtml } from '../../core/text.ts';
import type { SitePage } from '../../load/types.ts';
import { pageUrl, type SiteContext } from '../model/context.ts';
import type { NavNode } from '../model/nav-node.ts';
import type { Navigation } from '../model/navigation.ts';
import { paths, type Scope } from '../model/urls.ts';

/** Past this many pages the sidebar shows only those near the reader, or the site would grow as their square. */
export const mostSidebarPages = 120;
const mostSiblings = 40;
const mostPagesAllOpen = 30;

/** One version's sidebar. It is on every page, so it is built from strings, and each part only once. */
export class Sidebar {
  readonly #navigation: Navigation;
  readonly #scope: Scope;
  readonly #context: SiteContext;
  readonly #items = new Map<NavNode, string>();

  constructor(navigation: Navigation, scope: Scope, context: SiteContext) {
    this.#navigation = navigation;
    this.#scope = scope;
    this.#context = context;
  }

  html(current?: SitePage): string {
    return this.#list(this.#navigation.nodes, (current && this.#navigation.trails.get(current)) ?? []);
  }

  get #isAbridged(): boolean {
    return this.#navigation.pages.length > mostSidebarPages;
  }

  #list(nodes: NavNode[], [here, ...deeper]: NavNode[]): string {
    const start = Math.max(
      0,
      Math.min((here ? nodes.indexOf(here) : 0) - mostSiblings / 2, nodes.length - mostSiblings),
    );
    const shown = this.#isAbridged ? nodes.slice(start, start + mostSiblings) : nodes;
    const items = shown.map((node) =>
      node === here ? this.#item(node, deeper) : getOrAdd(this.#items, node, () => this.#item(node)),
    );
    const more =
      shown.length < nodes.length
        ? `<li><a href="${escapeHtml(this.#context.urls.page(this.#scope.folder, paths.allPages))}">${escapeHtml(this.#context.say('allPages'))}…</a></li>`
        : '';
    return `<ul>${items.join('')}${more}</ul>`;
  }

  /** `deeper` is given for a node that is, or holds, the current page. */
  #item(node: NavNode, deeper?: NavNode[]): string {
    const link = (target: NavNode, label: string): string => {
      const url = target.url ?? pageUrl(this.#context, this.#scope, target.page as SitePage);
      return `<li><a href="${escapeHtml(url)}"${deeper?.length === 0 ? ' aria-current="page"' : ''}>${escapeHtml(label)}</a></li>`;
    };
    if (node.children.length === 0) return link(node, node.label);
    if (this.#isAbridged && !deeper) return link(firstPageIn(node), node.label);
    const list = this.#list(node.children, deeper ?? []);
    const withOwnPage = node.page
      ? `<ul>${link(node, this.#context.say('overview'))}${list.slice('<ul>'.length)}`
      : list;
    const isOpen = deeper || this.#navigation.pages.length <= mostPagesAllOpen;
    return `<li><details${isOpen ? ' open' : ''}><summary>${escapeHtml(node.label)}</summary>${withOwnPage}</details></li>`;
  }
}

function firstPageIn(node: NavNode): NavNode {
  return node.page || node.url || !node.children[0] ? node : firstPageIn(node.children[0]);
}
