import type { PagePlan } from '../../check/plan/plan-site.ts';
import type { Result } from '../../check/results.ts';
import type { Cache } from '../../core/cache.ts';
import type { Playground } from '../../playground/prepare.ts';
import type { Lineage } from '../../versions/lineage.ts';
import type { ExampleReader } from '../../versions/page-examples.ts';
import type { Site, SitePage } from '../../versions/types.ts';
import type { Urls } from './urls.ts';

/** What the views of one build are made from. */
export interface SiteContext {
  site: Site;
  urls: Urls;
  /** Absent where the site has plugins of its own. */
  cache: Cache | undefined;
  reader: ExampleReader;
  plans: Map<SitePage, PagePlan>;
  /** For each page, a result for each block and toolchain that has run it. */
  results: Map<SitePage, Result[]>;
  lineages: Map<SitePage, Lineage>;
  playground: Playground | undefined;
  /** The language version to put in a `go.mod` that readers download. */
  goLanguage: string | undefined;
  /** Whether the Astro project around the site serves a path itself. */
  isProjectUrl(path: string): boolean;
}

export function remember<T>({ cache }: SiteContext, kind: string, key: string, compute: () => T): T {
  return cache ? cache.remember(kind, key, compute) : compute();
}

export function lineageOf({ lineages }: SiteContext, page: SitePage): Lineage {
  return lineages.get(page) as Lineage;
}

export function planOf({ plans }: SiteContext, page: SitePage): PagePlan {
  return plans.get(page) as PagePlan;
}
