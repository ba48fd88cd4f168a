import type { Task } from '../core/threads.ts';
import type { Example } from '../examples/types.ts';
import type { SitePage, Version } from '../load/types.ts';
import { pairPages } from '../load/versions/lineage.ts';
import { packPage, textSizeOf } from '../page/packed-page.ts';
import type { Comparison, RenderJob } from './body/render-jobs.ts';
import type { SiteThreads } from './jobs.ts';
import { planOf } from './model/context.ts';
import { bodyKeyOf } from './views/page-body.ts';
import type { Services } from './views/services.ts';

/**
 * Fills the cache with the bodies and diffs that it does not have yet, on every core. The views then read them from
 * there.
 */
export async function renderAhead(all: Services[], threads: SiteThreads): Promise<void> {
  const source = all[0] as Services;
  if (!source.cache) return;
  await threads.prepare('renderPage', all.flatMap(renderJobsOf));
  await threads.prepare('comparePages', comparisonsOf(source));
}

const bytesOf = (page: SitePage | undefined): number => (page ? textSizeOf(page.content) : 0);

/**
 * Removes the workspaces from examples for another thread. Rendering does not use them, and their total size is
 * quadratic.
 */
function withoutWorkspaces(examples: Example[]): Example[] {
  return examples.map((example) => ({ ...example, workspace: undefined, workspaces: undefined }) as unknown as Example);
}

function renderJobsOf({ site, cache, lineages, revisions, say, ...context }: Services): Task<RenderJob>[] {
  const seen = new Set<string>();
  const isMissing = (kind: string, key: string): boolean => {
    if (seen.has(key)) return false;
    seen.add(key);
    return !cache?.has(kind, key);
  };
  // A page's revisions are kept together, because they share most of their code and highlighting is memoized.
  const pages = [...new Set(lineages.values())].flatMap((lineage) => [...lineage.values()]);
  return pages.flatMap((page): Task<RenderJob>[] => {
    const plan = planOf(context, page);
    if (plan.site.translates !== site.translates) return [];
    const mark = plan.examplesKey;
    const bodyKey = bodyKeyOf(mark, say);
    const revisionKey = plan.site.versions.length > 1 && !site.translates && revisions.keyOf(page);
    // A page with marked names is rendered in the main thread, which alone has their cards.
    const body =
      !context.records.namesOf(plan) && isMissing('bodies', bodyKey)
        ? { key: bodyKey, mark, wording: say.wording }
        : undefined;
    const revision =
      revisionKey && isMissing('revisions', revisionKey)
        ? { key: revisionKey, links: revisions.linksOf(page) }
        : undefined;
    if (!body && !revision) return [];
    const input = (): RenderJob => ({
      cacheDir: cache?.dir as string,
      page: packPage(page.content),
      examples: withoutWorkspaces(plan.examples),
      body,
      revision,
    });
    return [{ input, bytes: bytesOf(page) }];
  });
}

function comparisonsOf({ site, cache, lineages, revisions, say }: Services): Task<Comparison>[] {
  return site.versions.slice(1).flatMap((to, index) => {
    const from = site.versions[index] as Version;
    return pairPages(lineages, from, to).flatMap(({ before, after }): Task<Comparison>[] => {
      const key = revisions.pairKey(before, after, from, to);
      if (key === undefined || cache?.has('diffs', key)) return [];
      const input = (): Comparison => ({
        cacheDir: cache?.dir as string,
        key,
        revisionKeys: [before, after].map((page) => page && revisions.keyOf(page)),
        setting: revisions.settingOf(from, to),
        wording: say.wording,
      });
      return [{ input, bytes: bytesOf(before) + bytesOf(after) }];
    });
  });
}
