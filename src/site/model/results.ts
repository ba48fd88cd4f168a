import { hasWork, type PagePlan } from '../../check/plan/plan-site.ts';
import { type Result, recordedRuns, resultsOf } from '../../check/results.ts';
import type { Cache } from '../../core/cache.ts';
import { getOrAdd, groupBy } from '../../core/collections.ts';
import type { SitePage } from '../../versions/types.ts';

/**
 * What each page shows of its examples: the results of this build's own check, and those that earlier checks of
 * the very same content recorded. Without `cache`, only the former.
 */
export function gatherResults(plans: PagePlan[], fresh: Result[], cache: Cache | undefined): Map<SitePage, Result[]> {
  const freshByPage = groupBy(fresh, ({ plan }) => plan.page);
  const recorded = new Map<string, ReturnType<typeof recordedRuns>>();
  return new Map(
    plans.map((plan) => {
      const own = hasWork(plan) ? (freshByPage.get(plan.page) ?? []).filter(({ toolchain }) => toolchain) : [];
      const runs = cache && hasWork(plan) ? getOrAdd(recorded, plan.key, () => recordedRuns(cache, plan)) : [];
      const others = runs.filter(
        ({ toolchain }) =>
          !own.some(
            (result) =>
              result.toolchain?.version === toolchain.version && result.toolchain.platform === toolchain.platform,
          ),
      );
      const all = [...own, ...others.flatMap(({ toolchain, outcomes }) => resultsOf(plan, toolchain, outcomes))];
      return [plan.page, all.length > 0 ? all : resultsOf(plan, undefined, [])];
    }),
  );
}
