import { join } from 'node:path';
import pLimit from 'p-limit';
import type { Cache } from '../../../core/cache.ts';
import { groupBy } from '../../../core/collections.ts';
import { hashOf } from '../../../core/hash.ts';
import type { Progress } from '../../../core/progress.ts';
import type { Outcome } from '../../facts.ts';
import { callerSettings } from '../../sandbox/caller-settings.ts';
import type { StageSettings } from '../../sandbox/environment.ts';
import type { Limits } from '../../sandbox/limits.ts';
import { systemProgramsKey } from '../../sandbox/tools.ts';
import type { Scenario } from '../../select/plan-site.ts';
import type { PreparedPage } from '../collect.ts';
import { hostUnit } from '../compile/on-host.ts';
import { runScenario } from './run-scenario.ts';
import { textsOf } from './shell-needs.ts';
import { warmBuildCache } from './warm-up.ts';

/** What is left of a page for its shell, on one toolchain. */
export interface Job extends PreparedPage {
  bubblewrap: string | undefined;
  timeout: number;
  limits: Limits;
}

export interface RunSettings {
  cache: Cache;
  goEnv: Record<string, string>;
  jobs: number;
  progress: Progress;
}

/** All that an outcome depends on besides the page's content. */
export function conditionsOf({ toolchain, bubblewrap, network, timeout, plan }: Job): string {
  return hashOf(
    toolchain.version,
    toolchain.platform,
    bubblewrap !== undefined,
    network,
    timeout,
    plan.site.config.limits,
    systemProgramsKey(),
  );
}

function touchesBuildCache({ segments, env }: Scenario): boolean {
  return /clean\b[^"]*-(test|fuzz)?cache\b|GOCACHE|go-build/.test(
    JSON.stringify([env, segments.map(({ actions }) => actions.map(textsOf))]),
  );
}

/** Runs each distinct scenario once, and not at all if it is the start of a longer one. */
export async function runJobs(
  jobs: Job[],
  settings: RunSettings,
  done: (job: Job, outcomes: Outcome[]) => void,
): Promise<void> {
  const { cache, progress } = settings;
  const idsOf = (job: Job): string[] => job.scenario.segments.map(({ key }) => `${key} ${conditionsOf(job)}`);
  const waiting = groupBy(jobs, (job) => idsOf(job).at(-1) as string);
  const continued = new Set(jobs.flatMap((job) => idsOf(job).slice(0, -1)));
  const distinct = [...waiting].flatMap(([id, [job]]) => (job && !continued.has(id) ? [job] : []));

  const stageFor = ({
    plan,
    scenario,
    toolchain,
    libraries,
    commands,
    bubblewrap,
    network,
    limits,
  }: Job): StageSettings => {
    const { env } = scenario;
    const sharedBuildCache = touchesBuildCache(scenario) ? undefined : join(cache.dir, 'go-build');
    const hidden = [...plan.site.folders, cache.dir];
    return {
      toolchain,
      bubblewrap,
      libraries,
      sharedBuildCache,
      env,
      hidden,
      // A program that was linked outside the sandbox has these paths in its traces.
      disguises: [
        [join(cache.dir, 'sources'), '/docproof/sources'],
        ...(plan.project?.isFixed === false
          ? [[`${plan.project.root}/`, '/docproof/project/'] as [string, string]]
          : []),
      ],
      limits,
      tools: [...plan.toolFolders, ...(commands ? [commands] : [])],
      network: network ? callerSettings(settings.goEnv) : undefined,
    };
  };

  try {
    const staged = distinct.map((job) => ({ job, stage: stageFor(job) }));
    const sharing = staged.filter(({ stage }) => stage.sharedBuildCache);
    for (const [toolchain, group] of groupBy(sharing, ({ job }) => job.toolchain)) {
      const stage = { ...(group[0]?.stage as StageSettings), env: {} };
      const announce = (): void => progress.say(`Compiling standard packages for ${toolchain.version}, once`);
      const scenarios = group.map(({ job }) => job.scenario);
      await progress.during('compiling standard packages', warmBuildCache(scenarios, stage, announce));
    }
    let started = 0;
    await pLimit(settings.jobs).map(staged, async ({ job, stage }) => {
      progress.step(++started, staged.length, job.plan.page.source.label);
      const running = runScenario(job.scenario, stage, job.timeout, async (decision) =>
        hostUnit(decision, await job.go(), cache),
      );
      const outcomes = await progress.during(`following ${job.plan.page.source.label}`, running);
      idsOf(job).forEach((id, index) => {
        for (const each of waiting.get(id) ?? []) done(each, outcomes[index] ?? []);
        waiting.delete(id);
      });
    });
  } finally {
    progress.clear();
  }
}
