import { causes } from '../../examples/causes.ts';
import { hasMain, importsOf } from '../../examples/go-syntax/source.ts';
import type { Lodging } from '../collect/compile/included.ts';
import { type Fault, hasFaults, proved, unproved } from '../facts.ts';
import { otherBuild } from '../rules/suppressions/other-build.ts';
import type { TypedBlock, TypeEvidence } from '../rules/type-checker.ts';
import type { Decision, GoAction } from './actions.ts';

export interface Circumstances {
  mayRun: boolean;
  /** Nothing goes beyond the type checker. */
  isTypesOnly?: boolean;
  hasNetwork: boolean;
  /** What the caller's go command builds runs on this machine. */
  isNative: boolean;
}

export type Typed = TypedBlock & TypeEvidence;

/** In a block that is marked `compile_fail`, a library's missing name beside another error is not the one that is meant. */
export function unmeantFaults({ facts, missingNames }: Typed): Fault[] {
  const isName = ({ message }: { message: string }): boolean => missingNames.some((fault) => fault.message === message);
  const own = (facts.diagnostics ?? []).filter(({ isOfLibrary, isTypo }) => isOfLibrary && isTypo);
  const hasOther = facts.diagnostics?.some((finding) => !isName(finding) || !finding.isTypo);
  return hasOther ? missingNames.filter((fault) => own.some(({ message }) => message === fault.message)) : [];
}

/**
 * How far a Go block gets beyond the type checker. What needs only the libraries is compiled outside the sandbox;
 * what stands on the page's own workspace is compiled in its shell. Whatever runs, runs there.
 */
export function decide(
  action: GoAction,
  typed: Typed | undefined,
  { mayRun, hasNetwork, isNative }: Circumstances,
): Decision {
  const { block, flags, goal, name, source, usesWorkspace, hasModule } = action;
  const isWhole = goal !== 'parse';
  const own = [{ name, text: source, fragment: block }];
  const needsShell = isWhole && (usesWorkspace || importsOf(source).some(({ path }) => path === 'C'));
  if (!typed) {
    const outcome = unproved(block, 'this Go is too old to type-check it');
    return { outcome, files: isWhole ? own : undefined, runs: mayRun && goal === 'run', isOnHost: !mayRun };
  }
  const { outcome, facts } = typed;
  if (outcome.cause?.project) return { outcome: flags.compile_fail ? { ...outcome, faults: [] } : outcome };
  if (action.unplaced && !hasFaults(outcome)) return { outcome: { ...outcome, ...action.unplaced, proof: undefined } };
  if (flags.compile_fail) {
    const faults = unmeantFaults(typed);
    if (isWhole && (mayRun || !needsShell))
      return { outcome: { ...outcome, faults }, files: own, isOnHost: !needsShell };
    const rejected = hasFaults(outcome)
      ? proved(block, 'types')
      : unproved(block, 'only a whole file can show that it does not compile');
    return { outcome: { ...rejected, faults } };
  }

  const mayFetch = outcome.cause?.imports !== undefined && (hasNetwork || hasModule);
  // The page's own commands may choose the build that has a name.
  const isMeantToCompile =
    isWhole && action.isComplete && (outcome.excused ?? []).every(({ rule }) => rule === otherBuild.name);
  const isUpToGo = mayRun && isMeantToCompile && (needsShell || mayFetch);
  const files =
    facts.program?.files.map((file, index) => (index === 0 && action.isIncluded ? { ...file, name } : file)) ??
    (isUpToGo ? own : undefined);
  if (!files) {
    // The type checker makes no program of one file of a command, which Go may well compile alone.
    const mayCompile =
      isMeantToCompile && outcome.proof === 'types' && !hasFaults(outcome) && !needsShell && !facts.unknown;
    if (mayCompile && goal !== 'run') return { outcome, files: own, isOnHost: true, isTentative: true };
    const valueless = action.expected && !outcome.note ? facts.assumed?.join(', ') : undefined;
    if (valueless) return { outcome: { ...outcome, note: `the block gives ${valueless} no value` } };
    const cannotPanic = flags.should_panic && outcome.proof && !hasFaults(outcome);
    return { outcome: cannotPanic ? unproved(block, 'only a whole program can be run to see it panic') : outcome };
  }
  if (!mayRun && needsShell) return { outcome };
  const runs = mayRun && (goal === 'run' || (facts.program?.isWrapped === true && !flags.no_run));
  return { outcome, files, runs, isOnHost: !isUpToGo && (isNative || !runs) };
}

/** An included file is left to Go, where it lies. Of its package's tests, only the Examples that are shown are run. */
export function decideLodged(action: GoAction, lodging: Lodging, { mayRun, isNative }: Circumstances): Decision {
  const { block, name, source, goal, flags } = action;
  if (lodging.target === undefined)
    return { outcome: unproved(block, `${name} is for another build`, causes.otherBuild) };
  const hasSomethingToRun = name.endsWith('_test.go') ? lodging.examples.length > 0 : goal === 'run' && hasMain(source);
  return {
    outcome: unproved(block, `the package of ${name} does not load`, causes.brokenPackage),
    files: [{ name, text: source, fragment: block }],
    runs: mayRun && isNative && hasSomethingToRun && !flags.no_run && !flags.compile_fail,
    isOnHost: true,
    lodging,
  };
}
