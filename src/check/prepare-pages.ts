import pLimit from 'p-limit';
import type { Cache } from '../core/cache.ts';
import { groupBy } from '../core/collections.ts';
import { satisfies } from '../core/go-version.ts';
import { hashOf } from '../core/hash.ts';
import type { Progress } from '../core/progress.ts';
import { causes, lacksProject, type Reason } from '../examples/causes.ts';
import { type CallersGo, openCallersGo } from '../go/callers-go.ts';
import type { LibraryShelf } from '../go/library-shelf.ts';
import type { Toolchain } from '../go/toolchains.ts';
import { oldestTypeCheckingGo } from '../go/type-checker.ts';
import { compileOnHost, type HostProgram } from './compile/on-host.ts';
import { type Outcome, skipped, unproved } from './outcome.ts';
import type { Action } from './plan/actions.ts';
import type { PagePlan, Scenario } from './plan/plan-site.ts';
import { type ShellNeeds, shellNeedsOf } from './shell-needs.ts';
import { type Circumstances, decide, type Typed, unmeantFaults } from './types/decide.ts';
import { evidenceOfTypes } from './types/evidence.ts';
import { isGoBlock, type TypedPages, typePages } from './types/type-pages.ts';

export interface PageOnToolchain {
  plan: PagePlan;
  toolchain: Toolchain;
  network: boolean;
}

/** A page after all that can be done outside its shell. */
export interface PreparedPage extends PageOnToolchain, Pick<ShellNeeds, 'libraries' | 'commands'> {
  go(): Promise<CallersGo>;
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

/** Type-checks the pages' Go blocks, compiles those that need no shell, and gets ready what the others need. */
export async function preparePages(pages: PageOnToolchain[], settings: PrepareSettings): Promise<PreparedPage[]> {
  const prepared = new Map<PageOnToolchain, PreparedPage>();
  const groups = groupBy(pages, ({ plan, toolchain }) =>
    hashOf(
      plan.site.dir,
      plan.version.id,
      plan.context.name,
      plan.modules,
      plan.scenario.env,
      plan.project?.identity,
      toolchain,
    ),
  );
  // Most of a group's time is one process, or none, so all can start at once without crowding the machine.
  await pLimit(2 * settings.jobs + 2).map(groups.values(), async (group) => {
    for (const [index, page] of (await prepareGroup(group, settings)).entries())
      prepared.set(group[index] as PageOnToolchain, page);
  });
  return pages.map((page) => prepared.get(page) as PreparedPage);
}

/** Go itself will compile a marked file in the shell. Only a library's names in it need the type checker too. */
function needsTypes({ plan, toolchain }: PageOnToolchain, mayRun: boolean): boolean {
  const hasLibrary = plan.project !== undefined || plan.modules.length > 0;
  const blocks = plan.along.flatMap(({ examples }) => examples.filter(isGoBlock));
  return (
    satisfies(toolchain.version, `>=${oldestTypeCheckingGo}`) &&
    blocks.some(({ kind, inferred }) => kind === 'go' || inferred || hasLibrary || !mayRun)
  );
}

async function prepareGroup(group: PageOnToolchain[], settings: PrepareSettings): Promise<PreparedPage[]> {
  const { cache, progress, shelf, mayRun } = settings;
  const [{ plan: first, toolchain }] = group as [PageOnToolchain];
  const {
    project,
    modules,
    scenario: { env },
    context,
  } = first;
  let opened: Promise<CallersGo> | undefined;
  const go = (): Promise<CallersGo> =>
    (opened ??= progress.during(
      'opening the project',
      openCallersGo({ toolchain, project, modules, env }, shelf, cache),
    ));

  const wanted = new Set(group.filter((page) => needsTypes(page, mayRun)).flatMap(({ plan }) => plan.along));
  const types: TypedPages =
    wanted.size > 0
      ? await progress.during(
          'loading the packages that the pages use',
          typePages(wanted, context.pages(), { ...settings, go: await go(), isInternal: context.isInternal }),
        )
      : { blocks: new Map(), key: toolchain.version };
  const isNative = wanted.size > 0 && (await go()).isNative;
  const drafts = group.map((page) => {
    const circumstances = { mayRun, hasNetwork: page.network, isNative };
    const parts = page.plan.scenario.segments.map(({ actions }, index) => {
      const blocks = types.blocks.get(page.plan.along[index] as PagePlan['along'][number]) ?? [];
      const typed = new Map(blocks.map((block) => [block.index, { ...block, ...evidenceOfTypes(block, project) }]));
      return actions.map((action) => turnOf(action, typed.get(action.block), toolchain, circumstances));
    });
    return { page, parts, turns: parts.at(-1) ?? [] };
  });

  const onHost = drafts.flatMap(({ turns }) => turns.filter((turn) => turn.onHost));
  if (onHost.length > 0) {
    const compiling = compileOnHost(
      onHost.flatMap((turn) => turn.onHost ?? []),
      { ...settings, go: await go(), key: types.key },
    );
    for (const [index, outcome] of (await progress.during('compiling the examples', compiling)).entries())
      (onHost[index] as Turn).outcome = outcome;
  }

  return pLimit(1).map(drafts, async ({ page, parts, turns }) => {
    const actions = parts.map((own) => own.flatMap((turn) => turn.action ?? []));
    const unkeyed = { ...page.plan.scenario, segments: actions.map((own) => ({ key: '', actions: own })) };
    const needs = await progress.during(
      'preparing the project',
      shellNeedsOf(page.plan, unkeyed, { toolchain, go, shelf, cache }),
    );
    const usesHost = actions.flat().some((action) => action.kind === 'go' && action.decision?.isOnHost);
    let key = hashOf(needs.libraries.key, needs.key, needs.commands, usesHost && types.key);
    const segments = page.plan.scenario.segments.map((segment, index) => {
      key = hashOf(key, segment.key, actions[index]);
      return { key, actions: actions[index] ?? [] };
    });
    const { libraries, commands, trouble } = needs;
    const ready = {
      ...page,
      go,
      libraries,
      commands,
      scenario: { ...unkeyed, segments },
      settled: turns.flatMap(({ outcome }) => outcome ?? []),
    };
    if (!trouble || !project) return ready;
    const cause = lacksProject({ label: project.label, isFixed: project.isFixed, reason: trouble });
    const settled = outcomesWithoutShell(ready, {
      note: "the page's commands need the project, which does not load",
      cause,
    });
    return {
      ...ready,
      settled,
      scenario: { ...unkeyed, segments: segments.map((each) => ({ ...each, actions: [] })) },
    };
  });
}

const noSandbox: Reason = { note: 'it needs a sandbox', cause: causes.sandbox };

/** What is known of a page whose shell cannot be started. */
export function outcomesWithoutShell({ settled, scenario }: PreparedPage, { note, cause } = noSandbox): Outcome[] {
  const rest = (scenario.segments.at(-1)?.actions ?? []).filter(({ kind }) => kind !== 'doubt');
  return [...settled, ...rest.map(({ block }) => unproved(block, note, cause))];
}

/** An action has its outcome already, or is only compiled outside the sandbox, or is left for the shell. */
interface Turn {
  outcome?: Outcome;
  onHost?: HostProgram;
  action?: Action;
}

function turnOf(action: Action, typed: Typed | undefined, toolchain: Toolchain, circumstances: Circumstances): Turn {
  const { block, flags } = action;
  if (action.kind === 'doubt') return { action };
  if (flags.go && !satisfies(toolchain.version, flags.go))
    return { outcome: skipped(block, `it needs Go ${flags.go}`) };
  if (action.kind === 'go') {
    const decision = decide(action, typed, circumstances);
    if (!decision.files) return { outcome: decision.outcome };
    return decision.isOnHost && !decision.runs ? { onHost: { action, decision } } : { action: { ...action, decision } };
  }
  if (!circumstances.mayRun)
    return { outcome: typed && !flags.compile_fail ? typed.outcome : skipped(block, 'nothing is run with --no-run') };
  if (action.kind !== 'file' || !typed) return { action };
  const isDecided = (typed.outcome.proof || typed.outcome.faults.length > 0) && !action.edit?.isAmbiguous;
  const standing = flags.compile_fail ? unmeantFaults(typed) : typed.missingNames;
  const alone = isDecided && action.inferred ? typed.outcome : undefined;
  return { action: { ...action, alone, standing, nameInDoubt: typed.nameInDoubt } };
}
