import { join } from 'node:path';
import { parseDuration } from '../../../core/duration.ts';
import { hashOf } from '../../../core/hash.ts';
import type { Libraries } from '../../../go/libraries.ts';
import type { EnvironmentSettings } from '../../sandbox/environment.ts';
import { limitsOf } from '../../sandbox/limits.ts';
import { networkSettings } from '../../sandbox/network-settings.ts';
import { systemProgramsKey } from '../../sandbox/tools.ts';
import type { ValueBlock } from '../../select/actions.ts';
import type { PagePlan, Scenario } from '../../select/plan-site.ts';
import type { PlannedPage } from '../../select/steps.ts';
import type { CheckSettings } from '../../settings.ts';
import type { Group } from '../types/type-check.ts';
import { defaultTimeout } from './session.ts';
import { shellNeedsOf, textsOf } from './shell-needs.ts';

/** A scenario that is to be followed in one shell, with all that this shell is given. */
export interface Job {
  plan: PagePlan;
  group: Group;
  scenario: Scenario;
  libraries: Libraries;
  /** A folder with those commands of the project that the page calls. */
  commands?: string;
  /** Absent if the shell runs without a sandbox. */
  bubblewrap?: string;
  hasNetwork: boolean;
  timeout: number;
}

/** The job for what is left of a page for its shell. `trouble` says why that shell cannot have the project's code. */
export async function shellJobOf(
  { plan, inShell, hasNetwork }: PlannedPage,
  group: Group,
  settings: CheckSettings,
): Promise<{ job: Job; trouble?: string }> {
  const unkeyed = { ...plan.scenario, segments: inShell.map((actions) => ({ key: '', actions })) };
  const preparing = shellNeedsOf(plan, unkeyed, { ...settings, ...group });
  const {
    libraries,
    commands,
    trouble,
    key: projectKey,
  } = await settings.progress.during('preparing the project', preparing);
  const usesHost = inShell.flat().some((action) => action.kind === 'program' && action.program.isOnHost);
  let key = hashOf(libraries.key, projectKey, commands, usesHost && group.key);
  const segments = inShell.map((actions, index) => {
    key = hashOf(key, plan.scenario.segments[index]?.key, actions);
    return { key, actions };
  });
  const timeout = settings.timeout ?? parseDuration(String(plan.site.config.timeout)) ?? defaultTimeout;
  return {
    job: { plan, group, scenario: { ...unkeyed, segments }, libraries, commands, hasNetwork, timeout },
    trouble,
  };
}

/** A page's values are compared in a shell of their own, which has neither the page's files nor the network. */
export function valuesJobOf(job: Job, blocks: ValueBlock[]): Job {
  const { scenario, group } = job;
  const earlier = scenario.segments.slice(1).map(() => ({ key: '', actions: [] }));
  const own = {
    key: hashOf(blocks, group.key, scenario.env, earlier.length),
    actions: [{ kind: 'values' as const, block: blocks[0]?.block ?? 0, flags: {}, blocks }],
  };
  return { ...job, commands: undefined, hasNetwork: false, scenario: { ...scenario, segments: [...earlier, own] } };
}

/** For each segment of a job, a key for all that its facts depend on. */
export function keysOf({ scenario, group: { toolchain }, bubblewrap, hasNetwork, timeout, plan }: Job): string[] {
  const conditions = [toolchain.version, toolchain.platform, bubblewrap !== undefined, hasNetwork, timeout];
  const machine = hashOf(conditions, plan.site.config.limits, systemProgramsKey());
  return scenario.segments.map(({ key }) => `${key} ${machine}`);
}

function touchesBuildCache({ segments, env }: Scenario): boolean {
  return /clean\b[^"]*-(test|fuzz)?cache\b|GOCACHE|go-build/.test(
    JSON.stringify([env, segments.map(({ actions }) => actions.map(textsOf))]),
  );
}

export function environmentOf(job: Job, cacheDir: string, goEnv: Record<string, string>): EnvironmentSettings {
  const { plan, group, scenario, libraries, commands, bubblewrap, hasNetwork } = job;
  // A program that was linked outside the sandbox has these paths in its stack traces.
  const redactions: [string, string][] = [[join(cacheDir, 'sources'), '/docproof/sources']];
  if (plan.project?.isFromGit === false) redactions.push([`${plan.project.root}/`, '/docproof/project/']);
  return {
    toolchain: group.toolchain,
    bubblewrap,
    libraries,
    sharedBuildCache: touchesBuildCache(scenario) ? undefined : join(cacheDir, 'go-build'),
    env: scenario.env,
    hidden: [...plan.site.folders, cacheDir],
    redactions,
    limits: limitsOf(plan.site.config),
    tools: [...plan.toolFolders, ...(commands ? [commands] : [])],
    network: hasNetwork ? networkSettings(goEnv) : undefined,
  };
}
