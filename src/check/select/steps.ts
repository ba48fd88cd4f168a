import { satisfies } from '../../core/go-version.ts';
import { causes } from '../../examples/causes.ts';
import { hasMain, importsOf } from '../../examples/go-syntax/source.ts';
import type { Example } from '../../examples/types.ts';
import type { TypedPage } from '../collect/types/type-check.ts';
import type { TypedBlock } from '../collect/types/type-pages.ts';
import type { Fact, TypesFact, UntriedFact } from '../facts.ts';
import { type Evidence, ofTypes } from '../judge/evidence.ts';
import { otherBuild } from '../rules/suppressions/other-build.ts';
import { isWarningOnly } from '../rules/suppressions/same-cause.ts';
import { typeDiagnostics } from '../rules/type-checker.ts';
import type { CheckSettings } from '../settings.ts';
import type { Action, GoAction, ProgramAction, ValueBlock } from './actions.ts';
import type { CompileContext, Program } from './program.ts';
import { valueBlockOf } from './value-blocks.ts';

/** A page with what is still to be done for it after the type checker. */
export interface PlannedPage extends TypedPage {
  hasNetwork: boolean;
  /** What the type checker said of the page's own blocks, and which of them go no further. */
  facts: Fact[];
  /** The blocks that are only compiled, which needs no sandbox. */
  onHost: ProgramAction[];
  /** For the page and each page that it continues: what is left for the shell. */
  inShell: Action[][];
  valueBlocks: ValueBlock[];
}

interface Circumstances extends Pick<CheckSettings, 'run' | 'isTypesOnly'> {
  hasNetwork: boolean;
  /** What the caller's go command builds runs on this machine. */
  isNative: boolean;
}

/** What a block would come to if nothing more were done. */
interface TypeResult extends Evidence, Pick<TypedBlock, 'facts'> {
  hasErrors: boolean;
  /** A suppression says that the block is not meant to compile as it stands. */
  hasSuppressedErrors: boolean;
}

/** What comes next for a block: nothing, for a reason that may be given; or an action. */
interface Step {
  untried?: Omit<UntriedFact, 'kind'>;
  action?: Action;
  compiledAs?: TypesFact['compiledAs'];
}

/** Decides for each block how far it goes beyond the type checker. */
export function selectSteps(page: TypedPage, settings: CheckSettings): PlannedPage {
  const { plan, group } = page;
  const hasNetwork = settings.network === true || plan.scenario.network;
  const planned: PlannedPage = { ...page, hasNetwork, facts: [], onHost: [], inShell: [], valueBlocks: [] };
  if (!group) return planned;
  const circumstances = { ...settings, hasNetwork, isNative: group.isNative };
  for (const [segment, examples] of plan.along.entries()) {
    const isOwn = segment === plan.along.length - 1;
    const blocks = new Map(group.blocks.get(examples)?.map((typed, position) => [typed.index, { typed, position }]));
    const inShell: Action[] = [];
    for (const action of plan.scenario.segments[segment]?.actions ?? []) {
      const { block, flags } = action;
      const example = examples.examples[block] as Example;
      if (action.kind === 'divergence') {
        inShell.push(action);
        continue;
      }
      const isExcluded = flags.go !== undefined && !satisfies(group.toolchain.version, flags.go);
      const { typed, position = 0 } = (!isExcluded && blocks.get(block)) || {};
      const types = typed && typeResultOf(typed, page);
      const step = isExcluded
        ? { untried: { note: `it needs Go ${flags.go}`, isSkipped: true } }
        : stepFor(action, types, group.included.get(example), circumstances);
      const next = step.action;
      if (next?.kind !== 'program' || next.program.runs || !next.program.isOnHost)
        inShell.push(...(next ? [next] : []));
      else if (isOwn) planned.onHost.push(next);
      if (!isOwn) continue;
      if (typed) planned.facts.push({ ...typed.fact, segment, block, compiledAs: step.compiledAs });
      if (step.untried) planned.facts.push({ kind: 'untried', segment, block, ...step.untried });
      if (typed && types?.proof && !types.hasErrors && settings.run && group.isNative)
        planned.valueBlocks.push(...valueBlockOf(typed, position, example));
    }
    planned.inShell.push(inShell);
  }
  return planned;
}

function typeResultOf({ fact: own, facts }: TypedBlock, { plan: { project } }: TypedPage): TypeResult {
  const fact = { ...own, segment: 0, block: 0 };
  const diagnostics = typeDiagnostics(fact, project);
  const errors = diagnostics.filter((diagnostic) => !isWarningOnly({ fact, diagnostic }));
  return {
    ...ofTypes({ fact, diagnostics }, project),
    facts,
    hasErrors: errors.some(({ suppression }) => !suppression),
    // The page's own commands may choose the build that has a name.
    hasSuppressedErrors: errors.some(({ suppression }) => suppression && suppression.rule !== otherBuild.name),
  };
}

function stepFor(
  action: Action,
  types: TypeResult | undefined,
  context: CompileContext | undefined,
  circumstances: Circumstances,
): Step {
  if (action.kind === 'go') {
    const step = context ? stepInPlace(action, context, circumstances) : stepForGo(action, types, circumstances);
    return circumstances.isTypesOnly ? { untried: step.untried } : step;
  }
  if (circumstances.run) return { action, compiledAs: 'file' };
  return types && !action.flags.compile_fail
    ? {}
    : { untried: { note: 'nothing is run with --no-run', isSkipped: true } };
}

function compiling(action: GoAction, program: Program): Step {
  return { action: { ...action, kind: 'program', program } };
}

/**
 * A block that needs only the libraries is compiled outside the sandbox. One that uses the page's own workspace is
 * compiled in the page's shell. Whatever is run, is run in that shell.
 */
function stepForGo(
  action: GoAction,
  types: TypeResult | undefined,
  { run, hasNetwork, isNative }: Circumstances,
): Step {
  const { flags, goal, name, source, usesWorkspace, hasModule, isComplete, isIncluded, isPart, unplaced } = action;
  const isWhole = goal !== 'parse';
  const own = [{ name, text: source }];
  const needsShell = isWhole && (usesWorkspace || importsOf(source).some(({ path }) => path === 'C'));
  if (!types) {
    return isWhole
      ? compiling(action, { files: own, runs: run && goal === 'run', isOnHost: !run })
      : { untried: { note: 'this Go is too old to type-check it' } };
  }
  const { facts, proof, cause, hasErrors } = types;
  if (cause?.project) return {};
  if (unplaced && (flags.compile_fail ? !proof : !hasErrors))
    return { untried: { note: unplaced.note, cause: unplaced.cause } };
  if (flags.compile_fail)
    return isWhole && (run || !needsShell) ? compiling(action, { files: own, isOnHost: !needsShell }) : {};

  const passedTypes = proof !== undefined && !hasErrors;
  const origin = { passedTypes, hasUnknownNames: isPart && facts.unknown !== undefined };
  const mayFetch = cause?.imports !== undefined && (hasNetwork || hasModule);
  const isMeantToCompile = isWhole && isComplete && !types.hasSuppressedErrors;
  const isUpToGo = run && isMeantToCompile && (needsShell || mayFetch);
  const made = facts.program?.files.map((file, at) => ({
    name: at === 0 && isIncluded ? name : file.name,
    text: file.text,
  }));
  const files = made ?? (isUpToGo ? own : undefined);
  if (files) {
    const runs = run && (goal === 'run' || (facts.program?.isWrapped === true && !flags.no_run));
    return run || !needsShell
      ? compiling(action, { ...origin, files, runs, isOnHost: !isUpToGo && (isNative || !runs) })
      : {};
  }
  // The type checker makes no program of one file of a command, although Go may well compile that file alone.
  if (isMeantToCompile && passedTypes && proof === 'types' && !needsShell && !facts.unknown && goal !== 'run')
    return compiling(action, { ...origin, files: own, isOnHost: true, isTentative: true });
  const valueless = action.expected && !types.note ? facts.assumed?.join(', ') : undefined;
  if (valueless) return { untried: { note: `the block gives ${valueless} no value`, keepsTypes: true } };
  return flags.should_panic && passedTypes ? { untried: cannotPanic } : {};
}

export const cannotPanic = { note: 'only a whole program can be run to see it panic' };

/** An included file is compiled where it lies. Of its package's tests, only the Examples that the page shows are run. */
function stepInPlace(action: GoAction, context: CompileContext, { run, isNative }: Circumstances): Step {
  const { name, source, goal, flags } = action;
  if (context.target === undefined)
    return { untried: { note: `${name} is for another build`, cause: causes.otherBuild }, compiledAs: 'included' };
  const hasSomethingToRun = name.endsWith('_test.go') ? context.examples.length > 0 : goal === 'run' && hasMain(source);
  const runs = run && isNative && hasSomethingToRun && !flags.no_run && !flags.compile_fail;
  const program = { files: [{ name, text: source }], runs, isOnHost: true, isIncluded: true, context };
  return { ...compiling(action, program), compiledAs: 'included' };
}
