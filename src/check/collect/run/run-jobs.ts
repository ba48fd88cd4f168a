import pLimit from 'p-limit';
import { groupBy } from '../../../core/collections.ts';
import { findToolchains } from '../../../go/toolchains.ts';
import type { Fact } from '../../facts.ts';
import type { EnvironmentSettings } from '../../sandbox/environment.ts';
import { mayCache } from '../../select/further-work.ts';
import type { CheckSettings } from '../../settings.ts';
import { hostUnit } from '../compile/on-host.ts';
import { environmentOf, type Job, keysOf } from './job.ts';
import { runScenario } from './run-scenario.ts';
import { warmBuildCache } from './warm-up.ts';

interface JobResult {
  facts: Fact[];
  isCached: boolean;
}

// It lies under `results`, so that it goes wherever those are copied.
const cacheKind = 'results/runs';

/** Follows each distinct scenario once, and not at all if its facts are cached or it is the start of a longer one. */
export async function runJobs(jobs: Job[], settings: CheckSettings): Promise<Map<Job, JobResult>> {
  const { cache, progress, reuse } = settings;
  const ownKey = (job: Job): string => keysOf(job).at(-1) as string;
  const results = new Map<string, JobResult>();
  for (const job of reuse ? jobs : []) {
    const facts = cache.read<Fact[]>(cacheKind, ownKey(job));
    if (facts) results.set(ownKey(job), { facts, isCached: true });
  }
  const waiting = new Map(jobs.filter((job) => !results.has(ownKey(job))).map((job) => [ownKey(job), job]));
  const continued = new Set([...waiting.values()].flatMap((job) => keysOf(job).slice(0, -1)));
  const distinct = [...waiting].flatMap(([key, job]) => (continued.has(key) ? [] : job));
  const usesNetwork = distinct.some(({ hasNetwork }) => hasNetwork);
  const { goEnv = {} } = (usesNetwork && (await findToolchains(cache).catch(() => undefined))) || {};
  const prepared = distinct.map((job) => ({ job, environment: environmentOf(job, cache.dir, goEnv) }));

  try {
    await warmUp(prepared, settings);
    let started = 0;
    await pLimit(settings.jobs).map(prepared, async ({ job, environment }) => {
      const { label } = job.plan.page.source;
      progress.step(++started, prepared.length, label);
      const running = runScenario(job.scenario, environment, job.timeout, async (program) =>
        hostUnit(program, await job.group.go(), cache),
      );
      const all = await progress.during(`following ${label}`, running);
      for (const [index, key] of keysOf(job).entries()) {
        if (!waiting.delete(key)) continue;
        const facts = all.filter(({ segment }) => segment <= index);
        results.set(key, { facts, isCached: false });
        // What the network has answered once, it may not answer again.
        if (!job.hasNetwork && mayCache(facts, index)) cache.write(cacheKind, key, facts);
      }
    });
  } finally {
    progress.clear();
  }
  return new Map(jobs.map((job) => [job, results.get(ownKey(job)) as JobResult]));
}

async function warmUp(
  prepared: { job: Job; environment: EnvironmentSettings }[],
  { progress }: CheckSettings,
): Promise<void> {
  const sharing = prepared.filter(({ environment }) => environment.sharedBuildCache);
  for (const [toolchain, group] of groupBy(sharing, ({ job }) => job.group.toolchain)) {
    const environment = { ...(group[0]?.environment as EnvironmentSettings), env: {} };
    const announce = (): void => progress.say(`Compiling standard packages for ${toolchain.version}, once`);
    const scenarios = group.map(({ job }) => job.scenario);
    await progress.during('compiling standard packages', warmBuildCache(scenarios, environment, announce));
  }
}
