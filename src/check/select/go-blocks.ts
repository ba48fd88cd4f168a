import { causes } from '../../examples/causes.ts';
import { hasMain, importsOf } from '../../examples/go-syntax/source.ts';
import type { Project } from '../../go/project.ts';
import type { TypedBlock } from '../collect/types/type-pages.ts';
import type { TypesFact, UntriedFact } from '../facts.ts';
import { type Evidence, ofTypes } from '../judge/evidence.ts';
import { typeDiagnostics } from '../rules/analyzer-diagnostics.ts';
import { otherBuild } from '../rules/suppressions/other-build.ts';
import { isNonBlocking } from '../rules/suppressions/same-cause.ts';
import type { CheckSettings } from '../settings.ts';
import type { Action, GoAction } from './actions.ts';
import type { CompileContext, Program } from './program.ts';

// Decides whether a Go block is compiled and run, and where. One that needs only the libraries is compiled outside the
// sandbox. One that uses the page's own workspace is compiled in the page's shell. Whatever is run, is run in that shell.

export interface Circumstances extends Pick<CheckSettings, 'run' | 'isTypesOnly'> {
  hasNetwork: boolean;
  /** What the user's go command builds runs on this machine. */
  isNative: boolean;
}

/** What a block would come to if nothing more were done. */
export interface TypeResult extends Evidence, Pick<TypedBlock, 'answer'> {
  hasErrors: boolean;
  /** It has a proof, and no errors. */
  hasPassed: boolean;
  /** A suppression says that the block is not meant to compile as it stands. */
  hasSuppressedErrors: boolean;
}

export interface Decision {
  next?: Action;
  /** Why the block goes less far than the page asks. */
  untried?: Omit<UntriedFact, 'kind'>;
  compiledAs?: TypesFact['compiledAs'];
}

/** The type checker's result is the block's result. */
export const stopAtTypes: Decision = {};

export const cannotPanic = { note: 'only a whole program can be run to see it panic' };

export function typeResultOf(typed: TypedBlock, project: Project | undefined): TypeResult {
  const fact = { ...typed.fact, segment: 0, block: typed.index };
  const diagnostics = typeDiagnostics(fact, project);
  const errors = diagnostics.filter((diagnostic) => !isNonBlocking({ fact, diagnostic }));
  const evidence = ofTypes({ fact, diagnostics }, project);
  const hasErrors = errors.some(({ suppression }) => !suppression);
  // The page's own commands may choose the build that has a name, so that suppression does not count.
  const hasSuppressedErrors = errors.some(({ suppression }) => suppression && suppression.rule !== otherBuild.name);
  return {
    ...evidence,
    answer: typed.answer,
    hasErrors,
    hasPassed: !!evidence.proof && !hasErrors,
    hasSuppressedErrors,
  };
}

/** Compiles a program for a block. Without `files`, that is the block as it is written. */
function compile(action: GoAction, program: Partial<Program>): Decision {
  return {
    next: { ...action, kind: 'program', program: { files: [{ name: action.name, text: action.source }], ...program } },
  };
}

const isWholeFile = ({ goal }: GoAction): boolean => goal !== 'parse';

function needsShell(action: GoAction): boolean {
  return isWholeFile(action) && (action.usesWorkspace || importsOf(action.source).some(({ path }) => path === 'C'));
}

export function decideForGo(action: GoAction, types: TypeResult | undefined, circumstances: Circumstances): Decision {
  const { flags, goal, unplaced } = action;
  const { run } = circumstances;
  if (!types) {
    const untried = { note: 'this Go is too old to type-check it' };
    return isWholeFile(action) ? compile(action, { runs: run && goal === 'run', isOnHost: !run }) : { untried };
  }
  if (types.cause?.project) return stopAtTypes;
  if (unplaced && (flags.compile_fail ? !types.proof : !types.hasErrors))
    return { untried: { note: unplaced.note, cause: unplaced.cause } };
  const isReachable = run || !needsShell(action);
  if (flags.compile_fail)
    return isWholeFile(action) && isReachable ? compile(action, { isOnHost: !needsShell(action) }) : stopAtTypes;

  const program = programFor(action, types, circumstances);
  if (program) {
    const hasUnknownNames = action.isPart && types.answer.unknown !== undefined;
    return isReachable ? compile(action, { ...program, passedTypes: types.hasPassed, hasUnknownNames }) : stopAtTypes;
  }
  const fromOtherBlocks = action.expected && !types.note ? types.answer.assumed?.join(', ') : undefined;
  if (fromOtherBlocks) return { untried: { note: `the block gives ${fromOtherBlocks} no value`, keepsTypes: true } };
  return flags.should_panic && types.hasPassed ? { untried: cannotPanic } : stopAtTypes;
}

function programFor(
  action: GoAction,
  types: TypeResult,
  { run, hasNetwork, isNative }: Circumstances,
): Partial<Program> | undefined {
  const { goal, flags, name, isIncluded } = action;
  const { program: generated, unknown } = types.answer;
  const isMeantToCompile = isWholeFile(action) && action.isComplete && !types.hasSuppressedErrors;
  // In the page's shell, Go may find packages that the type checker lacks, so there it has the last word.
  const mayFetch = types.cause?.imports !== undefined && (hasNetwork || action.hasModule);
  const isBuiltInShell = run && isMeantToCompile && (needsShell(action) || mayFetch);
  if (generated || isBuiltInShell) {
    const files = generated?.files.map((file, at) => ({
      name: at === 0 && isIncluded ? name : file.name,
      text: file.text,
    }));
    const runs = run && (goal === 'run' || (generated?.isWrapped === true && !flags.no_run));
    return { ...(files && { files }), runs, isOnHost: !isBuiltInShell && (isNative || !runs) };
  }
  // The type checker makes no program of one file of a command, although Go may well compile that file alone.
  const mayCompileAlone = isMeantToCompile && types.hasPassed && types.proof === 'types' && !unknown;
  return mayCompileAlone && !needsShell(action) && goal !== 'run' ? { isOnHost: true, isTentative: true } : undefined;
}

/** An included file is compiled where it lies. Of its package's tests, only the Examples that the page shows are run. */
export function decideForIncluded(
  action: GoAction,
  context: CompileContext,
  { run, isNative }: Circumstances,
): Decision {
  const { name, source, goal, flags } = action;
  if (context.target === undefined)
    return { untried: { note: `${name} is for another build`, cause: causes.otherBuild }, compiledAs: 'included' };
  const hasSomethingToRun = name.endsWith('_test.go') ? context.examples.length > 0 : goal === 'run' && hasMain(source);
  const runs = run && isNative && hasSomethingToRun && !flags.no_run && !flags.compile_fail;
  return { ...compile(action, { runs, isOnHost: true, isIncluded: true, context }), compiledAs: 'included' };
}
