import { availableParallelism } from 'node:os';
import type { Cache } from '../core/cache.ts';
import { getOrAdd } from '../core/collections.ts';
import { parseDuration } from '../core/duration.ts';
import { satisfies } from '../core/go-version.ts';
import { UsageError } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import {
  chooseToolchain,
  describeMissing,
  findToolchains,
  type Installed,
  namedToolchain,
  noGo,
  type Toolchain,
} from '../go/toolchains.ts';
import { findBubblewrap, type SandboxMode } from './machine/bubblewrap.ts';
import { hasWork, type PagePlan } from './plan/plan-site.ts';
import { type Result, recordedRuns, recordRun, resultsOf } from './results.ts';
import type { Outcome } from './run/outcome.ts';
import { conditionsOf, type Job, runJobs } from './run/run-jobs.ts';
import { defaultTimeout } from './run/session.ts';

export interface CheckSettings {
  cache: Cache;
  progress: Progress;
  /** Run everything on each of these, whatever the versions ask for. */
  go?: string[];
  sandbox?: SandboxMode;
  network?: boolean;
  /** In milliseconds. */
  timeout?: number;
  jobs?: number;
  reusePasses?: boolean;
  /** Called in place of failing when a toolchain is missing. Its pages stay unchecked. */
  onMissingGo?: (message: string) => void;
}

export interface CheckRun {
  results: Result[];
  /** How many pages had passed before, and were not run again. */
  reused: number;
}

interface Assignment {
  plan: PagePlan;
  toolchain: Toolchain | undefined;
  skipped?: string;
  outcomes: Outcome[];
}

export async function check(plans: PagePlan[], settings: CheckSettings): Promise<CheckRun> {
  const { cache, progress, reusePasses = true } = settings;
  const installed = await findToolchains(cache);
  const assignments = await assignToolchains(plans, installed, settings);
  const sandboxes = new Map<SandboxMode, string | undefined>();
  const pending = new Map<Job, Assignment>();
  let reused = 0;
  for (const assignment of assignments) {
    const { plan, toolchain, skipped } = assignment;
    if (!toolchain || skipped || !hasWork(plan)) continue;
    const { config } = plan.site;
    const mode = settings.sandbox ?? config.sandbox ?? 'required';
    const job: Job = {
      plan,
      toolchain,
      bubblewrap: getOrAdd(sandboxes, mode, () => findBubblewrap(mode, progress.warn)),
      network: settings.network || plan.scenario.network,
      timeout: settings.timeout ?? parseDuration(String(config.timeout)) ?? defaultTimeout,
    };
    // What the network gives can change while the page does not.
    const earlier = reusePasses && !job.network ? recordedRuns(cache, plan) : [];
    const pass = earlier.find(
      ({ conditions, outcomes }) =>
        conditions === conditionsOf(job) && outcomes.every(({ status }) => status !== 'failed'),
    );
    if (pass) reused++;
    else pending.set(job, assignment);
    assignment.outcomes = pass?.outcomes ?? [];
  }

  const runSettings = { cache, progress, goEnv: installed.goEnv, jobs: settings.jobs ?? availableParallelism() };
  if (pending.size > 0) {
    await runJobs([...pending.keys()], runSettings, (job, outcomes) => {
      const { version, platform } = job.toolchain;
      (pending.get(job) as Assignment).outcomes = outcomes;
      recordRun(cache, job.plan, { toolchain: { version, platform }, conditions: conditionsOf(job), outcomes });
    });
  }
  const results = assignments.flatMap(({ plan, toolchain, outcomes, skipped }) =>
    resultsOf(plan, toolchain, outcomes, plan.disabled ?? skipped),
  );
  return { results, reused };
}

async function assignToolchains(
  plans: PagePlan[],
  installed: Installed,
  settings: CheckSettings,
): Promise<Assignment[]> {
  const named = new Map<string, Toolchain>();
  for (const name of settings.go ?? []) {
    const toolchain = await namedToolchain(installed, name, settings.cache);
    named.set(toolchain.version, toolchain);
  }
  const missing = new Map<string | undefined, string>();
  if (named.size === 0 && installed.toolchains.length === 0) missing.set(undefined, noGo);
  const assignments = plans.flatMap((plan): Assignment[] => {
    const { constraint, version, page } = plan;
    const isPagesOwn = constraint !== version.go;
    if (named.size > 0) {
      return [...named.values()].map((toolchain) => {
        const isExcluded = isPagesOwn && !satisfies(toolchain.version, constraint ?? '');
        return { plan, toolchain, outcomes: [], skipped: isExcluded ? `the page needs Go ${constraint}` : undefined };
      });
    }
    const toolchain = chooseToolchain(installed, constraint);
    const who = isPagesOwn ? page.source.label : `Version ${version.id}`;
    if (!toolchain && hasWork(plan)) getOrAdd(missing, constraint, () => describeMissing(installed, constraint, who));
    return [{ plan, toolchain, outcomes: [] }];
  });
  const message = [...new Set(missing.values())].join('\n');
  if (message && !settings.onMissingGo) throw new UsageError(message);
  if (message) settings.onMissingGo?.(message);
  return assignments;
}
