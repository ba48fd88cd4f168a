import pLimit from 'p-limit';
import type { Cache } from '../core/cache.ts';
import { groupBy } from '../core/collections.ts';
import { satisfies } from '../core/go-version.ts';
import { hashOf } from '../core/hash.ts';
import type { Progress } from '../core/progress.ts';
import { causes } from '../examples/causes.ts';
import type { Libraries } from '../go/libraries.ts';
import type { LibraryShelf } from '../go/library-shelf.ts';
import type { Toolchain } from '../go/toolchains.ts';
import { compileOnHost } from './compile/on-host.ts';
import type { Action, GoAction } from './plan/actions.ts';
import { commandsOf, type PagePlan, type Scenario } from './plan/plan-site.ts';
import { type Outcome, skipped, unchecked } from './run/outcome.ts';
import { decide, outcomeOfVerdict } from './types/decide.ts';
import { type PageVerdicts, typePages } from './types/type-pages.ts';

export interface PageOnToolchain {
  plan: PagePlan;
  toolchain: Toolchain;
  network: boolean;
}

/** A page after all that can be done outside its shell. */
export interface PreparedPage extends PageOnToolchain {
  libraries: Libraries;
  /** Only what is left for the shell. */
  scenario: Scenario;
  /** The outcomes of the rest. */
  settled: Outcome[];
}

export interface PrepareSettings {
  cache: Cache;
  progress: Progress;
  shelf: LibraryShelf;
  jobs: number;
  reuse: boolean;
  mayRun: boolean;
}

/** Fetches the pages' libraries, type-checks their Go blocks, and compiles those that need no shell. */
export async function preparePages(pages: PageOnToolchain[], settings: PrepareSettings): Promise<PreparedPage[]> {
  const prepared = new Map<PageOnToolchain, PreparedPage>();
  const groups = groupBy(pages, ({ plan, toolchain }) =>
    hashOf(plan.site.dir, plan.version.id, plan.modules, plan.project?.identity, toolchain),
  );
  // Most of a group's time is one process, or none, so all can start at once without crowding the machine.
  await pLimit(2 * settings.jobs).map(groups.values(), async (group) => {
    for (const [index, page] of (await prepareGroup(group, settings)).entries())
      prepared.set(group[index] as PageOnToolchain, page);
  });
  return pages.map((page) => prepared.get(page) as PreparedPage);
}

async function prepareGroup(
  group: PageOnToolchain[],
  { cache, progress, shelf, jobs, reuse, mayRun }: PrepareSettings,
): Promise<PreparedPage[]> {
  const [{ plan: first, toolchain }] = group as [PageOnToolchain];
  const asked = group.flatMap(({ plan }) => commandsOf(plan.scenario).flat()).filter((word) => word.includes('@'));
  const libraries = await shelf.get(
    { modules: first.modules, project: first.project, asked: first.project && asked },
    toolchain,
  );
  const settings = { toolchain, libraries, cache, progress, reuse, withFiles: !mayRun };
  const verdicts = await typePages(
    new Set(group.flatMap(({ plan }) => plan.along)),
    first.examplesOfVersion(),
    settings,
  );

  const drafts = group.map((page) => {
    let key = '';
    const segments = page.plan.scenario.segments.map((segment, index) => {
      const own = verdicts.get(page.plan.along[index] as PagePlan['along'][number]);
      const turns = segment.actions.map((action) => turnOf(action, own, page, mayRun));
      const actions = turns.flatMap((turn) => turn.action ?? []);
      key = hashOf(key, segment.key, libraries.key, actions);
      return { key, actions, turns };
    });
    return { page, segments, turns: segments.at(-1)?.turns ?? [] };
  });
  const onHost = drafts.flatMap(({ turns }) => turns.filter((turn) => turn.onHost));
  const compiled = await compileOnHost(
    onHost.flatMap((turn) => turn.onHost ?? []),
    settings,
    jobs,
  );
  for (const [index, turn] of onHost.entries()) turn.outcome = compiled[index];
  return drafts.map(({ page, segments, turns }) => ({
    ...page,
    libraries,
    scenario: { ...page.plan.scenario, segments: segments.map(({ key, actions }) => ({ key, actions })) },
    settled: turns.flatMap(({ outcome }) => outcome ?? []),
  }));
}

/** What is known of a page whose shell cannot be started. */
export function outcomesWithoutShell({ settled, scenario }: PreparedPage): Outcome[] {
  const rest = (scenario.segments.at(-1)?.actions ?? []).filter(({ kind }) => kind !== 'doubt');
  return [...settled, ...rest.map(({ block }) => unchecked(block, 'it needs a sandbox', causes.sandbox))];
}

/** An action has its outcome already, or is compiled outside the sandbox, or is left for the shell. */
interface Turn {
  outcome?: Outcome;
  onHost?: { action: GoAction; decision: NonNullable<GoAction['decision']> };
  action?: Action;
}

function turnOf(
  action: Action,
  verdicts: PageVerdicts | undefined,
  { toolchain, network }: PageOnToolchain,
  mayRun: boolean,
): Turn {
  const { block, flags } = action;
  const verdict = verdicts?.get(block);
  if (action.kind === 'doubt') return { action };
  if (flags.go && !satisfies(toolchain.version, flags.go))
    return { outcome: skipped(block, `it needs Go ${flags.go}`) };
  if (action.kind === 'go') {
    const decision = decide(action, verdict, { mayRun, hasNetwork: network });
    if (!decision.files) return { outcome: decision.outcome };
    return decision.place === 'host' ? { onHost: { action, decision } } : { action: { ...action, decision } };
  }
  if (mayRun) {
    const isDecided = action.kind === 'file' && verdict && verdict.status !== 'unchecked' && !action.edit?.isAmbiguous;
    return { action: isDecided ? { ...action, alone: outcomeOfVerdict(block, verdict) } : action };
  }
  return {
    outcome:
      verdict && !flags.compile_fail
        ? outcomeOfVerdict(block, verdict)
        : skipped(block, 'nothing is run with --no-run'),
  };
}
