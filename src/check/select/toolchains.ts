import { join } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { UsageError } from '../../core/diagnostic.ts';
import { compareGoVersions, satisfies } from '../../core/go-version.ts';
import { folderOf } from '../../go/checkout.ts';
import type { Project } from '../../go/project.ts';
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
} from '../../go/toolchains.ts';
import type { CheckOptions } from '../settings.ts';
import { hasWork, type PagePlan } from './plan-site.ts';

/** A page on one toolchain, or on none if that is missing. */
export interface SelectedPage {
  plan: PagePlan;
  toolchain: Toolchain | undefined;
  /** Why the page is not checked on this toolchain. */
  skipped?: string;
}

/** Pairs each page with every toolchain on which it is to be checked. */
export async function selectToolchains(plans: PagePlan[], settings: CheckOptions): Promise<SelectedPage[]> {
  const installed = await findToolchains(settings.cache).catch((error: unknown): Installed => {
    if (!settings.go?.length) throw error;
    return { toolchains: [], goEnv: {} };
  });
  const named = new Map<string, Toolchain>();
  for (const name of settings.go ?? []) {
    const toolchain = await namedToolchain(installed, name, settings.cache);
    named.set(toolchain.version, toolchain);
  }
  const switched = named.size === 0 ? await switchedToolchains(plans, installed, settings) : new Map();
  const missing = new Map<string | undefined, string>();
  if (named.size === 0 && installed.toolchains.length === 0) missing.set(undefined, noGo);
  const choices = plans.flatMap((plan): SelectedPage[] => {
    const { constraint, version, page } = plan;
    const isPagesOwn = constraint !== version.go;
    if (named.size > 0) {
      return [...named.values()].map((toolchain) => {
        const isExcluded = isPagesOwn && !satisfies(toolchain.version, constraint ?? '');
        return { plan, toolchain, skipped: isExcluded ? `the page needs Go ${constraint}` : undefined };
      });
    }
    const toolchain =
      (constraint === undefined && switched.get(plan.project)) || chooseToolchain(installed, constraint);
    const who = isPagesOwn ? page.source.label : `Version ${version.id}`;
    if (!toolchain && hasWork(plan)) getOrAdd(missing, constraint, () => describeMissing(installed, constraint, who));
    return [{ plan, toolchain }];
  });
  for (const toolchain of new Set(choices.map((each) => each.toolchain))) if (toolchain) refuseIncomplete(toolchain);
  const message = [...new Set(missing.values())].join('\n');
  if (message && !settings.onMissingGo) throw new UsageError(message);
  if (message) settings.onMissingGo?.(message);
  return choices;
}

/** For each project whose go.mod asks for a newer Go: the toolchain to which the user's go command switches there. */
async function switchedToolchains(
  plans: PagePlan[],
  { toolchains: [usual] }: Installed,
  { cache, progress }: CheckOptions,
): Promise<Map<Project | undefined, Toolchain | undefined>> {
  const found = new Map<Project | undefined, Toolchain | undefined>();
  for (const project of new Set(plans.flatMap((plan) => plan.project ?? []))) {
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
