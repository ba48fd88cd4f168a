import { assetFolder, type OutputFiles } from '../../core/output.ts';
import type { Lineage } from '../../versions/lineage.ts';
import type { PageIndex } from '../body/portable.ts';
import { isNotFoundPage, lineageOf, pageUrl, topScope } from '../model/context.ts';
import { newestPageOf } from '../views/history-view.ts';
import type { Services } from '../views/services.ts';
import type { SitemapEntry } from './sitemap-xml.ts';

/** What `/compare/` and the 404 page load: a list of all pages, and one file for each distinct revision. */
export function addPageIndex(
  { site, revisions }: Services,
  lineages: Lineage[],
  indexPath: string,
  files: OutputFiles,
): void {
  const pages = lineages.map((lineage): PageIndex['pages'][number] => ({
    title: newestPageOf(lineage).title,
    in: site.versions.map((version) => {
      const page = lineage.get(version);
      if (!page) return null;
      if (site.versions.length < 2) return [page.path, ''];
      const name = revisions.keyOf(page).slice(0, 12);
      files.set(`${assetFolder}/revisions/${name}.json`, () => revisions.packed(page));
      return [page.path, name];
    }),
  }));
  const index: PageIndex = { versions: site.versions.map(({ id, label }) => ({ id, label })), pages };
  files.set(indexPath, () => JSON.stringify(index));
}

/** The canonical URLs: each page of the latest version, and the pages that it does not have, where they are. */
export function sitemapEntries(services: Services): SitemapEntry[] {
  const { site, urls, plans } = services;
  const canonical = [...plans.values()].flatMap(({ version, page }) => {
    if (isNotFoundPage(page)) return [];
    if (version === site.latest || page.isShared) return [pageUrl(services, topScope(services), page)];
    return lineageOf(services, page).has(site.latest) ? [] : [urls.page(version.id, page.path)];
  });
  return [...new Set([urls.page(), ...canonical])].map((url) => ({ url: urls.absolute(url), alternates: [] }));
}
