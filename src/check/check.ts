import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { getOrAdd } from '../core/collections.ts';
import { type Diagnostic, distinctDiagnostics, UsageError } from '../core/diagnostic.ts';
import { parseDuration } from '../core/duration.ts';
import { hashOf } from '../core/hash.ts';
import { LibraryCache } from '../go/library-cache.ts';
import { findToolchains, type Installed, type Toolchain } from '../go/toolchains.ts';
import { outcomesWithoutShell, type PreparedPage, type PrepareSettings, preparePages } from './collect/collect.ts';
import { conditionsOf, type Job, runJobs } from './collect/run/run-jobs.ts';
import { defaultTimeout } from './collect/run/session.ts';
import { checkValues } from './collect/run/values.ts';
import type { Addition, Outcome, Proof } from './facts.ts';
import { mayReuse } from './judge/judge.ts';
import { projectProblems } from './report/problems.ts';
import { type Result, recordedRuns, recordRun, resultsOf } from './results.ts';
import { requireProof } from './rules/diagnostics/require.ts';
import { findSandbox, type Sandbox, type SandboxMode } from './sandbox/bubblewrap.ts';
import { limitsOf } from './sandbox/limits.ts';
import { mentionsOf } from './select/mentions.ts';
import { hasWork, type PagePlan } from './select/plan-site.ts';
import { chooseToolchains, type ToolchainChoice, type ToolchainSettings } from './select/toolchains.ts';

export interface CheckSettings extends ToolchainSettings, Pick<PrepareSettings, 'listings'> {
  sandbox?: SandboxMode;
  network?: boolean;
  /** In milliseconds. */
  timeout?: number;
  jobs?: number;
  reusePasses?: boolean;
  /** When false, only what needs no shell is done. */
  run?: boolean;
  /** With `run` false: nothing is compiled either. */
  isTypesOnly?: boolean;
  require?: Proof;
  /** Without a sandbox that is required, does what needs none, and says so in `lack`. */
  goesOnWithoutSandbox?: boolean;
}

export interface CheckRun {
  results: Result[];
  /** How many pages had passed before, and were not run again. */
  reused: number;
  /** Why some pages could not be run on this machine. */
  lack?: string;
  /** For each way in which a project that blocks need does not load. */
  diagnostics: Diagnostic[];
  /** What was found outside the blocks. */
  prose: Diagnostic[];
}

interface Assignment extends ToolchainChoice {
  outcomes?: Outcome[];
  additions?: Addition[];
}

export async function check(plans: PagePlan[], settings: CheckSettings): Promise<CheckRun> {
  const { cache, progress, reusePasses = true } = settings;
  const installed = await findToolchains(cache).catch((error: unknown): Installed => {
    if (!settings.go?.length) throw error;
    return { toolchains: [], goEnv: {} };
  });
  const assignments: Assignment[] = await chooseToolchains(plans, installed, settings);
  const jobs = settings.jobs ?? availableParallelism();
  const mayRun = settings.run ?? true;
  const mentions = new Map(plans.map((plan) => [plan, settings.prose && !plan.disabled ? mentionsOf(plan) : []]));
  const active = assignments.filter(
    ({ plan, toolchain, skipped }) => toolchain && !skipped && (hasWork(plan) || mentions.get(plan)?.length),
  );
  const pages = await preparePages(
    active.map(({ plan, toolchain }) => ({
      plan,
      toolchain: toolchain as Toolchain,
      network: settings.network || plan.scenario.network,
      mentions: mentions.get(plan) ?? [],
    })),
    { ...settings, libraryCache: new LibraryCache(cache, progress), jobs, reuse: reusePasses, mayRun },
  );

  const sandboxes = new Map<SandboxMode, Sandbox>();
  const modeOf = ({ plan }: PreparedPage): SandboxMode => settings.sandbox ?? plan.site.config.sandbox ?? 'required';
  // Values in comments are run on a guess, so never without a sandbox, and its lack is no error.
  const forValues = pages.some(({ probes }) => probes.length > 0) ? findSandbox('required', progress.warn) : {};
  await pLimit(jobs).map(pages, async (page, index) => {
    const bubblewrap = modeOf(page) === 'off' ? undefined : forValues.bubblewrap;
    const values = await checkValues(page, { cache, progress, bubblewrap, reuse: reusePasses });
    (active[index] as Assignment).additions = [...page.advice, ...values];
  });

  const pending = new Map<Job, Assignment>();
  let reused = 0;
  const finish = (job: Job, assignment: Assignment, fromShell: Outcome[]): void => {
    const { version, platform } = job.toolchain;
    assignment.outcomes = [...job.settled, ...fromShell];
    // A site's badges are not to lose what a full check has shown.
    if (mayRun && hasWork(job.plan))
      recordRun(cache, job.plan, {
        toolchain: { version, platform },
        conditions: stateOf(job),
        outcomes: assignment.outcomes,
        additions: assignment.additions ?? [],
      });
  };
  for (const [index, page] of pages.entries()) {
    const [assignment, { config }] = [active[index] as Assignment, page.plan.site];
    const needsShell = page.scenario.segments.at(-1)?.actions.some(({ kind }) => kind !== 'divergence');
    const mode = needsShell ? modeOf(page) : 'off';
    const { bubblewrap, lack } = getOrAdd(sandboxes, mode, () => findSandbox(mode, progress.warn));
    if (lack && !settings.goesOnWithoutSandbox) throw new UsageError(lack);
    if (lack) {
      assignment.outcomes = outcomesWithoutShell(page);
      continue;
    }
    const job: Job = {
      ...page,
      bubblewrap,
      limits: limitsOf(config),
      timeout: settings.timeout ?? parseDuration(String(config.timeout)) ?? defaultTimeout,
    };
    const earlier = reusePasses && mayRun ? recordedRuns(cache, page.plan) : [];
    const pass = earlier.find(
      ({ conditions, outcomes }) => conditions === stateOf(job) && mayReuse(outcomes, job.network),
    );
    if (pass) {
      reused++;
      finish(job, assignment, pass.outcomes.slice(job.settled.length));
    } else if (needsShell) pending.set(job, assignment);
    else finish(job, assignment, []);
  }

  if (pending.size > 0) {
    const runSettings = { cache, progress, goEnv: installed.goEnv, jobs };
    await runJobs([...pending.keys()], runSettings, (job, outcomes) =>
      finish(job, pending.get(job) as Assignment, outcomes),
    );
  }
  const results = assignments.flatMap(({ plan, toolchain, skipped, ...run }) =>
    resultsOf(plan, toolchain, run, plan.disabled ?? skipped),
  );
  const diagnostics = projectProblems(results);
  return {
    results: settings.require ? requireProof(results, settings.require) : results,
    reused,
    lack: sandboxes.get('required')?.lack,
    diagnostics,
    // The prose adds only that it is unchecked too.
    prose: distinctDiagnostics(pages.flatMap(({ prose }) => prose)).filter(
      ({ message }) => !diagnostics.some((each) => each.message === message),
    ),
  };
}

/** All that a page's outcomes depend on, what the type checker made of it included. */
function stateOf(job: Job): string {
  return hashOf(conditionsOf(job), job.scenario.segments.at(-1)?.key, job.settled);
}
