import { groupBy } from '../../core/collections.ts';
import { resolveLink } from '../links/resolve-link.ts';
import { pagePath } from '../pages/paths.ts';
import type { SitePage, Version } from '../types.ts';
import { aliasesOf } from './build-version.ts';
import { findMovedPages } from './moved-pages.ts';

/** One document through the versions, under whatever paths it had. */
export type Lineage = Map<Version, SitePage>;

/**
 * Links each page to its counterparts in earlier versions. It tries, in order: the path, aliases, a redirect to the
 * page, the file's name, the path in any case, and similar content.
 */
export function traceLineages(versions: Version[]): Map<SitePage, Lineage> {
  const lineages = new Map<SitePage, Lineage>();
  const byPath = new Map<string, Lineage>();
  const byLowerPath = new Map<string, Lineage>();
  const byFile = new Map<string, Lineage>();
  for (const [index, version] of versions.entries()) {
    const previous = versions[index - 1];
    const redirectedTo = groupBy(version.redirects, ([path, { source, target }]) => {
      const resolved = resolveLink(version, { source, path }, target);
      return resolved.kind === 'page' ? resolved.page : undefined;
    });
    const follow = (clue: (page: SitePage) => (Lineage | undefined)[]): void => {
      for (const page of version.pages.values()) {
        const lineage = lineages.has(page) ? undefined : clue(page).find((found) => found && !found.has(version));
        if (lineage) lineages.set(page, lineage.set(version, page));
      }
    };
    const lineageOf = (page: SitePage | undefined): Lineage | undefined => page && lineages.get(page);
    follow((page) => [lineageOf(previous?.pages.get(page.path))]);
    follow((page) => [byPath.get(page.path)]);
    follow((page) => aliasesOf(page).map((alias) => byPath.get(alias)));
    follow((page) => (redirectedTo.get(page) ?? []).map(([path]) => byPath.get(path)));
    follow((page) => [byFile.get(pagePath(page.source.path))]);
    follow((page) => [byLowerPath.get(page.path.toLowerCase())]);
    const moves = findMovedPages(
      [...(previous?.pages.values() ?? [])].filter((page) => !lineageOf(page)?.has(version)),
      [...version.pages.values()].filter((page) => !lineages.has(page)),
    );
    follow((page) => [lineageOf(moves.get(page)), new Map()]);
    for (const page of version.pages.values()) {
      const lineage = lineages.get(page) as Lineage;
      byPath.set(page.path, lineage);
      byLowerPath.set(page.path.toLowerCase(), lineage);
      byFile.set(pagePath(page.source.path), lineage);
    }
  }
  return lineages;
}

/** One document in two versions. An added or removed document has only one side. */
export interface PagePair {
  before?: SitePage;
  after?: SitePage;
}

/** The pages of two versions, each beside its counterpart. */
export function pairPages(lineages: Map<SitePage, Lineage>, from: Version, to: Version): PagePair[] {
  const kept = [...to.pages.values()].map((after) => ({ before: lineages.get(after)?.get(from), after }));
  const removed = [...from.pages.values()].filter((before) => !lineages.get(before)?.has(to));
  return [...kept, ...removed.map((before) => ({ before }))];
}
