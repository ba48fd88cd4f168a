import type { PagePlan } from '../../check/select/plan-site.ts';
import type { Cache } from '../../core/cache.ts';
import { ContentError, type Diagnostic, internalError, UsageError } from '../../core/diagnostic.ts';
import type { PageIndex } from '../../core/page-index.ts';
import type { Files } from '../../load/files/source-file.ts';
import type { ExampleReader } from '../../load/pages/page-examples.ts';
import type { Site, SitePage } from '../../load/types.ts';
import type { Lineage } from '../../load/versions/lineage.ts';
import type { Playground } from '../../playground/prepare.ts';
import type { Say } from '../strings/say.ts';
import type { CheckRecords } from './check-records.ts';
import type { Languages } from './languages.ts';
import type { Results } from './results.ts';
import type { Scope, Urls } from './urls.ts';

/** The data from which the views of one language are made. The maps hold the pages of all languages. */
export interface SiteContext {
  site: Site;
  urls: Urls;
  say: Say;
  languages: Languages;
  /** The cache is absent if the site has plugins of its own. */
  cache: Cache | undefined;
  pageIndex: PageIndex;
  reader: ExampleReader;
  plans: Map<SitePage, PagePlan>;
  results: Results;
  records: CheckRecords;
  lineages: Map<SitePage, Lineage>;
  playground: Playground | undefined;
  /** The static files, which are served at the site's root unless a page or another file has their path. */
  statics: Files;
  /** The folder in which an earlier release of docproof published these pages, whose URLs now redirect. */
  formerFolder: string | undefined;
  /** The language version to put in a `go.mod` that readers download. */
  goLanguage: string | undefined;
  /** Whether the Astro project around the site serves a path itself. */
  isProjectUrl(path: string): boolean;
  /** Is called when a page cannot be rendered or compared. It throws, unless the build is to keep going. */
  onError(diagnostic: Diagnostic): void;
}

/**
 * Runs `work` for a page. An unexpected exception is reported as an internal error of that page, and `fallback` is
 * returned.
 */
export function guarded<T>({ onError }: Pick<SiteContext, 'onError'>, page: SitePage, fallback: T, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof ContentError || error instanceof UsageError) throw error;
    onError(internalError(page.source.label, error));
    return fallback;
  }
}

export function remember<T>({ cache }: SiteContext, kind: string, key: string, compute: () => T): T {
  return cache ? cache.remember(kind, key, compute) : compute();
}

export function lineageOf({ lineages }: SiteContext, page: SitePage): Lineage {
  return lineages.get(page) as Lineage;
}

export function planOf({ plans }: Pick<SiteContext, 'plans'>, page: SitePage): PagePlan {
  return plans.get(page) as PagePlan;
}

/**
 * Returns the folder of a page's URL for a reader in a scope. At the site's root, a shared page displaces the latest
 * version's.
 */
export function folderOf({ site }: SiteContext, { version, folder }: Scope, page: SitePage): string {
  if (page.isShared) return '';
  return folder === '' && site.shared?.pages.has(page.path) ? version.id : folder;
}

/** A page's URL for a reader in a scope. */
export function pageUrl(context: SiteContext, scope: Scope, page: SitePage): string {
  return context.urls.page(folderOf(context, scope, page), page.path);
}

/** The latest version, as it is read at the site's root. */
export function topScope({ site }: SiteContext): Scope {
  return { version: site.latest, folder: '' };
}

/** Whether a page is the site's own 404 page. */
export function isNotFoundPage({ path }: SitePage): boolean {
  return path === '404';
}

/** The plans of one language's pages, its shared ones included. */
export function plansOf({ site, plans }: SiteContext): PagePlan[] {
  return [...plans.values()].filter((plan) => plan.site.translates === site.translates);
}
