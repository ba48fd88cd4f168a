import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import pLimit from 'p-limit';
import type { Cache } from '../core/cache.ts';
import { getOrAdd } from '../core/collections.ts';
import { parseDuration } from '../core/duration.ts';
import { compareGoVersions, satisfies } from '../core/go-version.ts';
import { hashOf } from '../core/hash.ts';
import { distinctProblems, type Problem, UsageError } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import { folderOf } from '../go/checkout.ts';
import { LibraryShelf } from '../go/library-shelf.ts';
import type { Project } from '../go/project.ts';
import {
  chooseToolchain,
  describeMissing,
  findToolchains,
  type Installed,
  namedToolchain,
  noGo,
  refuseIncomplete,
  type Toolchain,
  toolchainIn,
} from '../go/toolchains.ts';
import { findSandbox, type Sandbox, type SandboxMode } from './machine/bubblewrap.ts';
import { limitsOf } from './machine/limits.ts';
import type { Addition, Outcome, Proof } from './outcome.ts';
import { hasWork, type PagePlan } from './plan/plan-site.ts';
import { mayReuse } from './policy.ts';
import { outcomesWithoutShell, type PreparedPage, type PrepareSettings, preparePages } from './prepare-pages.ts';
import { mentionsOf } from './prose.ts';
import { projectProblems } from './report/problems.ts';
import { requireProof } from './require.ts';
import { type Result, recordedRuns, recordRun, resultsOf } from './results.ts';
import { conditionsOf, type Job, runJobs } from './run/run-jobs.ts';
import { defaultTimeout } from './run/session.ts';
import { checkValues } from './values/check-values.ts';

export interface CheckSettings extends Pick<PrepareSettings, 'listings'> {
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
  /** When false, only what needs no shell is done. */
  run?: boolean;
  /** With `run` false: nothing is compiled either. */
  isTypesOnly?: boolean;
  require?: Proof;
  /** Also checks what the prose names. */
  prose?: boolean;
  /** Without a sandbox that is required, does what needs none, and says so in `lack`. */
  goesOnWithoutSandbox?: boolean;
  /** Called in place of failing when a toolchain is missing. Its pages stay unchecked. */
  onMissingGo?: (message: string) => void;
}

export interface CheckRun {
  results: Result[];
  /** How many pages had passed before, and were not run again. */
  reused: number;
  /** Why some pages could not be run on this machine. */
  lack?: string;
  /** For each way in which a project that blocks need does not load. */
  problems: Problem[];
  /** What was found outside the blocks. */
  prose: Problem[];
}

interface Assignment {
  plan: PagePlan;
  toolchain: Toolchain | undefined;
  skipped?: string;
  outcomes: Outcome[];
  additions?: Addition[];
}

export async function check(plans: PagePlan[], settings: CheckSettings): Promise<CheckRun> {
  const { cache, progress, reusePasses = true } = settings;
  const installed = await findToolchains(cache).catch((error: unknown): Installed => {
    if (!settings.go?.length) throw error;
    return { toolchains: [], goEnv: {} };
  });
  const assignments = await assignToolchains(plans, installed, settings);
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
    { ...settings, shelf: new LibraryShelf(cache, progress), jobs, reuse: reusePasses, mayRun },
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
    const needsShell = page.scenario.segments.at(-1)?.actions.some(({ kind }) => kind !== 'doubt');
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
  const problems = projectProblems(results);
  return {
    results: settings.require ? requireProof(results, settings.require) : results,
    reused,
    lack: sandboxes.get('required')?.lack,
    problems,
    // The prose adds only that it is unchecked too.
    prose: distinctProblems(pages.flatMap(({ prose }) => prose)).filter(
      ({ message }) => !problems.some((each) => each.message === message),
    ),
  };
}

/** All that a page's outcomes depend on, what the type checker made of it included. */
function stateOf(job: Job): string {
  return hashOf(conditionsOf(job), job.scenario.segments.at(-1)?.key, job.settled);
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
  const switched = named.size === 0 ? await switchedToolchains(plans, installed, settings) : new Map();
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
    const toolchain =
      (constraint === undefined && switched.get(plan.project)) || chooseToolchain(installed, constraint);
    const who = isPagesOwn ? page.source.label : `Version ${version.id}`;
    if (!toolchain && hasWork(plan)) getOrAdd(missing, constraint, () => describeMissing(installed, constraint, who));
    return [{ plan, toolchain, outcomes: [] }];
  });
  for (const toolchain of new Set(assignments.map((each) => each.toolchain)))
    if (toolchain) refuseIncomplete(toolchain);
  const message = [...new Set(missing.values())].join('\n');
  if (message && !settings.onMissingGo) throw new UsageError(message);
  if (message) settings.onMissingGo?.(message);
  return assignments;
}

/** For each project whose go.mod asks for a newer Go, the one that the caller's go command uses there. */
async function switchedToolchains(
  plans: PagePlan[],
  { toolchains: [usual] }: Installed,
  { cache, progress, prose }: CheckSettings,
): Promise<Map<Project | undefined, Toolchain | undefined>> {
  const found = new Map<Project | undefined, Toolchain | undefined>();
  for (const project of new Set(plans.filter((plan) => hasWork(plan) || prose).flatMap((plan) => plan.project ?? []))) {
    const asksForNewer = project.modules.some((module) => {
      const { Go = '1', Toolchain = '1' } = project.goModOf(module);
      return (
        usual && !module.isNested && [Go, Toolchain].some((version) => compareGoVersions(version, usual.version) > 0)
      );
    });
    if (!asksForNewer) continue;
    const folder = join(await folderOf(project, cache), project.modules[0]?.folder ?? '');
    found.set(project, await progress.during(`looking for the Go of ${project.label}`, toolchainIn(folder, cache)));
  }
  return found;
}
