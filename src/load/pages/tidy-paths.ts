import { posix } from 'node:path';
import { groupBy } from '../../core/collections.ts';
import { slugOf } from '../../page/generator-keys.ts';
import type { SitePage } from '../types.ts';
import { isSitePath, joinPath, pagePath, titleFromPath } from './paths.ts';

/** Matches an ordering prefix such as `02-`, but not a date or a version, whose second part is a number too. */
const numberPrefix = /^(\d{1,3})\s*[-_.]+\s*(?=[^\d\s_.-])/;

/** The number by which a name such as `02-usage` is ordered. */
export function prefixNumberOf(name: string): number | undefined {
  const digits = numberPrefix.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/**
 * Moves pages to the URLs that other generators give them: a slug is applied, ordering prefixes are dropped, and a
 * README becomes its folder's page. A page stays where it is if that URL is taken.
 */
export function tidyPaths(pages: SitePage[], aliasesOf: (page: SitePage) => string[], hasWholeSlugs = false): void {
  const numbered = new Set(
    pages.flatMap(({ path }) => foldersTo(path)).filter((path) => numberPrefix.test(posix.basename(path))),
  );
  const byFolder = groupBy(numbered, posix.dirname);
  // A number counts as an ordering prefix only with a leading zero or a numbered sibling, so `64-bit` keeps its name.
  const withoutNumber = (path: string): string => {
    const name = posix.basename(path);
    const orders = name.startsWith('0') || (byFolder.get(posix.dirname(path))?.length ?? 0) > 1;
    return orders ? name.replace(numberPrefix, '') : name;
  };
  const tidyPathOf = ({ path, source }: SitePage): string => {
    const tidy = foldersTo(path).map(withoutNumber).join('/');
    return /(^|\/)(readme|_index)\.\w+$/i.test(source.path) ? tidy.replace(/\/?[^/]*$/, '') : pagePath(tidy);
  };
  const wantedPathOf = (page: SitePage, isWhole: boolean): string => {
    const slug = slugOf(page.content.header);
    if (slug === undefined || !isSitePath(slug)) return tidyPathOf(page);
    return pagePath(isWhole || slug.startsWith('/') ? slug : joinPath(posix.dirname(tidyPathOf(page)), slug));
  };
  const taken = new Set(pages.flatMap((page) => [page.path, ...aliasesOf(page)]));
  const movable = pages.filter(({ content: { header } }) => !header.path && !header.redirect);
  // Pages claim URLs in this order. Hugo's `_index` comes before a README, which Hugo does not publish.
  const rank = ({ content, source }: SitePage): number =>
    slugOf(content.header) ? 0 : /readme\.\w+$/i.test(source.path) ? 2 : 1;
  for (const page of movable.sort((a, b) => rank(a) - rank(b))) {
    const wanted = wantedPathOf(page, hasWholeSlugs);
    if (taken.has(wanted) && !aliasesOf(page).includes(wanted)) continue;
    taken.add(wanted);
    const slug = slugOf(page.content.header);
    if (slug && (hasWholeSlugs || slug.includes('/'))) page.sidebarPath = tidyPathOf(page);
    if (hasWholeSlugs) page.formerPath = wantedPathOf(page, false);
    page.path = wanted;
    page.title = page.content.title ?? titleFromPath(wanted);
  }
}

/** Returns a path's prefixes: `a`, `a/b` and `a/b/c` for `a/b/c`. */
function foldersTo(path: string): string[] {
  const names = path.split('/');
  return names.map((_, index) => names.slice(0, index + 1).join('/'));
}
