import pLimit from 'p-limit';
import type { Cache } from '../../core/cache.ts';
import { getOrAdd, groupBy } from '../../core/collections.ts';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { satisfies } from '../../core/go-version.ts';
import { hashOf } from '../../core/hash.ts';
import type { Progress } from '../../core/progress.ts';
import { causes, lacksProject, type Reason } from '../../examples/causes.ts';
import type { Example } from '../../examples/types.ts';
import { type CallersGo, openCallersGo } from '../../go/callers-go.ts';
import type { LibraryCache } from '../../go/library-cache.ts';
import type { Project } from '../../go/project.ts';
import type { Toolchain } from '../../go/toolchains.ts';
import { oldestTypeCheckingGo } from '../../go/type-checker.ts';
import type { PageExamples } from '../../load/pages/page-examples.ts';
import type { Include } from '../../page/types.ts';
import { type Addition, type Outcome, unproved } from '../facts.ts';
import { evidenceOfTypes } from '../rules/type-checker.ts';
import type { Action } from '../select/actions.ts';
import { type PlacedMention, proseProblems } from '../select/mentions.ts';
import { ownExamples, type PagePlan, type Scenario } from '../select/plan-site.ts';
import type { Circumstances } from '../select/steps.ts';
import { type BlockProbe, probesOf } from '../select/value-blocks.ts';
import { type Turn, turnOf } from '../turns.ts';
import { type Lodging, lodgingOf } from './compile/included.ts';
import { compileOnHost } from './compile/on-host.ts';
import { type ShellNeeds, shellNeedsOf } from './run/shell-needs.ts';
import { explanationOf, recordExplanation, recordedExplanation } from './types/explanations.ts';
import { isGoBlock, type TypedPages, type TypeSettings, typePages } from './types/type-pages.ts';

export interface PageOnToolchain {
  plan: PagePlan;
  toolchain: Toolchain;
  network: boolean;
  /** What is to be checked of its prose. */
  mentions: PlacedMention[];
}

/** A page after all that can be done outside its shell. */
export interface PreparedPage extends PageOnToolchain, Pick<ShellNeeds, 'libraries' | 'commands'> {
  go(): Promise<CallersGo>;
  /** Only what is left for the shell. */
  scenario: Scenario;
  /** The outcomes of the rest. */
  settled: Outcome[];
  advice: Addition[];
  /** The blocks that show values in comments. */
  probes: BlockProbe[];
  /** Covers the code of all that its blocks import. */
  typesKey: string;
  prose: Diagnostic[];
}

export interface PrepareSettings extends Pick<TypeSettings, 'listings'> {
  cache: Cache;
  progress: Progress;
  libraryCache: LibraryCache;
  jobs: number;
  reuse: boolean;
  mayRun: boolean;
  isTypesOnly?: boolean;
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
function needsTypes({ plan, toolchain, mentions }: PageOnToolchain, mayRun: boolean): boolean {
  const hasLibrary = plan.project !== undefined || plan.modules.length > 0;
  const blocks = plan.along.flatMap(({ examples }) => examples.filter(isGoBlock));
  return (
    satisfies(toolchain.version, `>=${oldestTypeCheckingGo}`) &&
    (blocks.some(({ kind, inferred }) => kind === 'go' || inferred || hasLibrary || !mayRun) ||
      (hasLibrary && mentions.length > 0))
  );
}

/** A page that needs no types for its verdicts is explained only once. Doc comments have no site. */
function isToBeExplained(page: PageOnToolchain, wanted: Set<PageExamples>, cache: Cache): boolean {
  const { plan, toolchain } = page;
  if (plan.page.content.packageFolder || !needsTypes(page, false)) return false;
  return wanted.has(ownExamples(plan)) || recordedExplanation(cache, plan)?.go !== toolchain.version;
}

async function prepareGroup(group: PageOnToolchain[], settings: PrepareSettings): Promise<PreparedPage[]> {
  const { cache, progress, libraryCache, mayRun } = settings;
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
      openCallersGo({ toolchain, project, modules, env }, libraryCache, cache),
    ));

  const wanted = new Set(group.filter((page) => needsTypes(page, mayRun)).flatMap(({ plan }) => plan.along));
  const toExplain = group.filter((page) => mayRun && isToBeExplained(page, wanted, cache));
  const asked = new Set([...wanted, ...toExplain.map(({ plan }) => ownExamples(plan))]);
  const mentions = new Map(group.map((page) => [ownExamples(page.plan), page.mentions]));
  const ask = async (): Promise<TypedPages> =>
    typePages(asked, context.pages(), {
      ...settings,
      go: await go(),
      isInternal: context.isInternal,
      mentions,
      explains: toExplain.length > 0,
    });
  const all: TypedPages =
    asked.size > 0
      ? await progress.during('loading the packages that the pages use', ask())
      : { blocks: new Map(), prose: new Map(), key: '' };
  for (const { plan, mentions: own } of toExplain) {
    const source = { go: toolchain.version, privatePaths: (await go()).privatePaths };
    recordExplanation(cache, plan, explanationOf(ownExamples(plan), all, own, source));
  }
  // A verdict must not depend on whether a page had yet to be explained.
  const blocks = new Map([...all.blocks].filter(([page]) => wanted.has(page)));
  const types = { ...all, blocks, key: wanted.size > 0 ? all.key : toolchain.version };
  const isNative = wanted.size > 0 && (await go()).isNative;
  const others = new Map<Project, Promise<CallersGo>>();
  const open = (own: Project): Promise<CallersGo> =>
    own === project
      ? go()
      : getOrAdd(others, own, () => openCallersGo({ toolchain, project: own, modules: [], env }, libraryCache, cache));
  const lodgings = new Map<Example, Lodging | undefined>();
  for (const { plan } of settings.isTypesOnly ? [] : group) {
    for (const [example, include] of plan.along.flatMap((each) => needingLodging(each, types)))
      if (!lodgings.has(example)) lodgings.set(example, await lodgingOf(include, plan, open));
  }
  const drafts = group.map((page) =>
    draftOf(page, types, lodgings, { ...settings, hasNetwork: page.network, isNative }),
  );

  const onHost = drafts.flatMap(({ parts }) => (parts.at(-1) ?? []).filter((turn) => turn.onHost));
  if (onHost.length > 0) {
    const compiling = compileOnHost(
      onHost.flatMap((turn) => turn.onHost ?? []),
      { ...settings, go: await go(), key: types.key },
    );
    for (const [index, outcome] of (await progress.during('compiling the examples', compiling)).entries())
      (onHost[index] as Turn).outcome = outcome;
  }
  const pages: PreparedPage[] = [];
  for (const draft of drafts) pages.push(await withShellNeeds({ ...draft, go }, settings));
  return pages;
}

/** A file beside the pages is a program of its own, unless it uses names that it does not declare. */
function needingLodging(page: PageExamples, types: TypedPages): [Example, Include][] {
  return page.examples.filter(isGoBlock).flatMap((example): [Example, Include][] => {
    const { include } = example.block;
    if (example.kind !== 'go' || !include?.path.endsWith('.go')) return [];
    const { unknown, absent, program } =
      types.blocks.get(page)?.find(({ index }) => index === example.index)?.facts ?? {};
    const isAlone = !include.path.startsWith('../') && (program || !(unknown || absent));
    return isAlone ? [] : [[example, include]];
  });
}

/** A page after the type checker. `parts` has the turns of each page of its chain. */
interface Draft extends PageOnToolchain, Pick<PreparedPage, 'advice' | 'probes' | 'typesKey' | 'prose'> {
  parts: Turn[][];
}

function draftOf(
  page: PageOnToolchain,
  types: TypedPages,
  lodgings: Map<Example, Lodging | undefined>,
  circumstances: Circumstances,
): Draft {
  const { plan, toolchain, mentions } = page;
  const typed = plan.along.map((each) =>
    (types.blocks.get(each) ?? []).map((block) => ({ ...block, ...evidenceOfTypes(block, plan.project) })),
  );
  const parts = plan.scenario.segments.map(({ actions }, at) => {
    const byIndex = new Map(typed[at]?.map((block) => [block.index, block]));
    const lodgingFor = ({ block }: Action): Lodging | undefined =>
      lodgings.get(plan.along[at]?.examples[block] as Example);
    return actions.map((action) =>
      turnOf(action, byIndex.get(action.block), toolchain, circumstances, lodgingFor(action)),
    );
  });
  const own = typed.at(-1) ?? [];
  const mayProbe = circumstances.mayRun && circumstances.isNative;
  return {
    ...page,
    parts,
    advice: own.flatMap(({ advice }) => advice ?? []),
    probes: mayProbe ? probesOf(own, plan.examples) : [],
    typesKey: types.key,
    prose: proseProblems(plan, mentions, types.prose.get(ownExamples(plan))),
  };
}

async function withShellNeeds(
  { parts, ...page }: Draft & Pick<PreparedPage, 'go'>,
  { cache, progress, libraryCache }: PrepareSettings,
): Promise<PreparedPage> {
  const { plan, toolchain, go } = page;
  const actions = parts.map((own) => own.flatMap((turn) => turn.action ?? []));
  const unkeyed = { ...plan.scenario, segments: actions.map((own) => ({ key: '', actions: own })) };
  const needs = await progress.during(
    'preparing the project',
    shellNeedsOf(plan, unkeyed, { toolchain, go, libraryCache, cache }),
  );
  const usesHost = actions.flat().some((action) => action.kind === 'go' && action.decision?.isOnHost);
  let key = hashOf(needs.libraries.key, needs.key, needs.commands, usesHost && page.typesKey);
  const segments = plan.scenario.segments.map((segment, index) => {
    key = hashOf(key, segment.key, actions[index]);
    return { key, actions: actions[index] ?? [] };
  });
  const { libraries, commands, trouble } = needs;
  const settled = (parts.at(-1) ?? []).flatMap(({ outcome }) => outcome ?? []);
  const ready = { ...page, libraries, commands, scenario: { ...unkeyed, segments }, settled };
  if (!trouble || !plan.project) return ready;
  const note = "the page's commands need the project, which does not load";
  return {
    ...ready,
    settled: outcomesWithoutShell(ready, { note, cause: lacksProject(plan.project, trouble) }),
    scenario: { ...unkeyed, segments: segments.map((each) => ({ ...each, actions: [] })) },
  };
}

const noSandbox: Reason = { note: 'it needs a sandbox', cause: causes.sandbox };

/** What is known of a page whose shell cannot be started. */
export function outcomesWithoutShell({ settled, scenario }: PreparedPage, { note, cause } = noSandbox): Outcome[] {
  const rest = (scenario.segments.at(-1)?.actions ?? []).filter(({ kind }) => kind !== 'divergence');
  return [...settled, ...rest.map(({ block }) => unproved(block, note, cause))];
}
