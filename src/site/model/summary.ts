import type { Element, ElementContent, RootContent } from 'hast';
import { collapseSpace } from '../../core/text.ts';
import { elementsIn, headingRank, textOf } from '../../core/tree.ts';
import { resolveLink } from '../../load/links/resolve-link.ts';
import type { SitePage, Version } from '../../load/types.ts';
import { linkNode, type NavNode } from './nav-node.ts';

/** Finds a version's SUMMARY.md, the table of contents of GitBook and mdBook. */
export function summaryOf({ pages }: Version): SitePage | undefined {
  return [...pages.values()].find(({ source }) => source.path === 'SUMMARY.md');
}

const isList = (node: RootContent): node is Element => node.type === 'element' && /^[uo]l$/.test(node.tagName);

/**
 * Builds the sidebar that a SUMMARY.md describes: headings make groups, and lists nest. `take` is false for a page
 * already listed.
 */
export function nodesOfSummary(version: Version, summary: SitePage, take: (page: SitePage) => boolean): NavNode[] {
  const fromLink = (link: Element, children: NavNode[]): NavNode[] => {
    const label = collapseSpace(textOf(link));
    const target = resolveLink(version, summary, String(link.properties.href ?? ''));
    if (target.kind === 'page' && take(target.page))
      return [{ label: label || target.page.title, page: target.page, children }];
    if (children.length > 0) return [{ label, children }];
    return target.kind === 'external' ? linkNode(label, target.url) : [];
  };
  const linksIn = (nodes: ElementContent[]): Element[] =>
    elementsIn({ type: 'root', children: nodes }).filter(({ tagName }) => tagName === 'a');
  const fromBlock = (block: Element): NavNode[] => {
    if (!isList(block as RootContent)) return linksIn([block]).flatMap((link) => fromLink(link, []));
    return block.children.flatMap((item) => {
      if (item.type !== 'element') return [];
      const own = item.children.filter((node) => !isList(node));
      const [link = { ...item, children: own }] = linksIn(own);
      return fromLink(link, item.children.filter(isList).flatMap(fromBlock));
    });
  };
  const top: NavNode[] = [];
  let group = top;
  for (const block of summary.content.tree.children) {
    if (block.type !== 'element') continue;
    if (headingRank(block)) {
      group = [];
      top.push({ label: collapseSpace(textOf(block)), children: group });
    } else if (block.tagName === 'hr') group = top;
    else group.push(...fromBlock(block));
  }
  return top.filter(({ page, url, children }) => page || url || children.length > 0);
}
