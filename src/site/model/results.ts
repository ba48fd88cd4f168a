import { type RecordedFacts, recordedFacts } from '../../check/collect/recorded.ts';
import { judgePage } from '../../check/judge/judge.ts';
import { checkPage } from '../../check/rules/check-page.ts';
import { hasWork, type PagePlan } from '../../check/select/plan-site.ts';
import type { Verdict } from '../../check/verdict.ts';
import type { Cache } from '../../core/cache.ts';
import { getOrAdd, groupBy } from '../../core/collections.ts';
import { hashOf } from '../../core/hash.ts';
import type { SitePage } from '../../load/types.ts';

/**
 * What each page shows of its examples: the results of this build's own check, and those that earlier checks of
 * the very same content recorded. Without `cache`, only the former.
 */
export class Results {
  readonly #fresh: Map<SitePage, Verdict[]>;
  readonly #cache: Cache | undefined;
  readonly #recorded = new Map<string, RecordedFacts[]>();

  constructor(fresh: Verdict[], cache: Cache | undefined) {
    this.#fresh = groupBy(
      fresh.filter(({ toolchain, plan }) => toolchain && hasWork(plan)),
      ({ plan }) => plan.page,
    );
    this.#cache = cache;
  }

  /** A result for each block and toolchain that has run it. */
  of(plan: PagePlan): Verdict[] {
    const own = this.#fresh.get(plan.page) ?? [];
    const others = this.#runsOf(plan).filter(
      ({ toolchain }) =>
        !own.some(
          (result) =>
            result.toolchain?.version === toolchain.version && result.toolchain.platform === toolchain.platform,
        ),
    );
    const all = [...own, ...others.flatMap((run) => judgePage(checkPage({ plan, ...run })))];
    return all.length > 0
      ? all.map((result) => forReaders(result, all))
      : judgePage(checkPage({ plan, toolchain: undefined, facts: [] }));
  }

  /** Equal for pages whose examples and results are. It reads no example. */
  keyOf(plan: PagePlan): string {
    const own = this.#fresh.get(plan.page)?.map(({ plan: _plan, example, ...outcome }) => [example.index, outcome]);
    const runs = this.#runsOf(plan);
    return own || runs.length > 0 ? hashOf(plan.examplesKey, own, runs, plan.site.config.rules) : plan.examplesKey;
  }

  #runsOf(plan: PagePlan): RecordedFacts[] {
    const cache = this.#cache;
    return cache && hasWork(plan) ? getOrAdd(this.#recorded, plan.key, () => recordedFacts(cache, plan)) : [];
  }
}

/** A program has run even if the block of its output is wrong, but that is not what readers take "verified" for. */
function forReaders(result: Verdict, all: Verdict[]): Verdict {
  const refutes = ({ example, status }: Verdict): boolean =>
    status === 'failed' && example.kind === 'other' && example.outputOf === result.example.index;
  return result.proof === 'ran' && all.some(refutes) ? { ...result, proof: 'compiled' } : result;
}
