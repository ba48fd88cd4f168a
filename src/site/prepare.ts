import { check } from '../check/check.ts';
import { type PagePlan, planSite } from '../check/plan/plan-site.ts';
import { failureReport, summaryLines } from '../check/report/text.ts';
import type { Result } from '../check/results.ts';
import type { Cache } from '../core/cache.ts';
import { colorsFor } from '../core/colors.ts';
import { displayPath } from '../core/files.ts';
import { languageOf } from '../core/go-version.ts';
import { distinctProblems, messageOf, type Problem, UsageError } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import { findToolchains, type Installed } from '../go/toolchains.ts';
import type { Playground } from '../playground/prepare.ts';
import { traceLineages } from '../versions/lineage.ts';
import { loadSite, withSharedPages } from '../versions/load-site.ts';
import { ExampleReader } from '../versions/page-examples.ts';
import type { PageStore } from '../versions/page-store.ts';
import type { Site } from '../versions/types.ts';
import { guarded, type SiteContext } from './model/context.ts';
import { gatherResults } from './model/results.ts';
import { Urls } from './model/urls.ts';
import { type Branding, buildAssets } from './output/assets.ts';
import { type Publication, publish } from './publication.ts';

/** Where a site comes from and where it is served, with every path absolute. */
export interface SiteSettings extends Branding {
  dir: string;
  base: string;
  prefix: string;
  origin?: string;
  editLink?: string;
  cache: Cache;
  store: PageStore;
  progress: Progress;
  isProjectUrl?(path: string): boolean;
}

export interface ReadSite {
  site: Site;
  reader: ExampleReader;
  plans: PagePlan[];
  installed: Installed;
  problems: Problem[];
}

export async function readSite({ dir, store, cache, progress }: SiteSettings): Promise<ReadSite> {
  const finding = findToolchains(cache).catch((error: unknown): Installed => {
    progress.warn(messageOf(error));
    return { toolchains: [], goEnv: {} };
  });
  const site = await loadSite(dir, store);
  const reader = new ExampleReader();
  const faults: Problem[] = [];
  const onFault = (problem: Problem): void => void faults.push(problem);
  for (const version of withSharedPages(site).flatMap(({ versions }) => versions)) {
    for (const page of version.pages.values()) {
      if (!guarded({ onFault }, page, undefined, () => reader.examplesOf(version, page)))
        version.pages.delete(page.path);
    }
  }
  const plans = withSharedPages(site).flatMap((each) => planSite(each, reader));
  const problems = distinctProblems([...site.problems, ...faults, ...reader.problems]);
  if (plans.length === 0 && problems.length === 0) {
    throw new UsageError(
      `There is no page in ${displayPath(dir)}. Pages end in .md, .mdx or .html; "docproof init" writes some.`,
    );
  }
  return { site, reader, plans, problems, installed: await finding };
}

/** Runs the examples and reports on them. Where Go is optional and missing, gives nothing. */
export async function checkExamples(
  { plans, installed }: ReadSite,
  { cache, progress }: SiteSettings,
  needsGo: boolean,
): Promise<Result[] | undefined> {
  const onMissingGo = needsGo
    ? undefined
    : (message: string): void => progress.warn(`${message}\nThe examples that need it are shown as not checked.`);
  const run = await check(plans, { cache, progress, onMissingGo });
  const colors = colorsFor(process.stdout);
  process.stdout.write(`${failureReport(run.results, colors)}${summaryLines(run, colors)}\n`);
  return installed.toolchains.length > 0 ? run.results : undefined;
}

export interface Extras {
  /** Absent where even recorded results must not be shown. */
  results: Result[] | undefined;
  playground: Playground | undefined;
  onFault: SiteContext['onFault'];
}

export function contextFor(
  { site, reader, plans, installed }: ReadSite,
  settings: SiteSettings,
  { results, playground, onFault }: Extras,
): SiteContext {
  return {
    site,
    reader,
    playground,
    onFault,
    urls: new Urls(settings.base, settings.prefix, settings.origin ?? site.config.site),
    cache: settings.store.cache,
    plans: new Map(plans.map((plan) => [plan.page, plan])),
    results: gatherResults(plans, results ?? [], results && settings.cache),
    lineages: new Map(withSharedPages(site).flatMap(({ versions }) => [...traceLineages(versions)])),
    goLanguage: languageOf(installed.toolchains[0]?.version ?? ''),
    isProjectUrl: settings.isProjectUrl ?? (() => false),
  };
}

export async function publicationFor(context: SiteContext, settings: SiteSettings): Promise<Publication> {
  return publish(context, await buildAssets(settings, settings.cache), settings.editLink);
}
