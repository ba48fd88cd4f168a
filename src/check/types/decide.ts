import { count } from '../../core/text.ts';
import { causes, lacksModules } from '../../examples/causes.ts';
import { importsOf } from '../../examples/go-syntax/source.ts';
import type { BlockVerdict } from '../../go/type-checker.ts';
import type { Decision, GoAction } from '../plan/actions.ts';
import { type Fault, failed, type Outcome, passed, unchecked } from '../run/outcome.ts';

export interface Circumstances {
  mayRun: boolean;
  hasNetwork: boolean;
}

/** What the type checker's verdict comes to, if nothing more is done. */
export function outcomeOfVerdict(block: number, verdict: BlockVerdict, isGuess = false): Outcome {
  const { status, proof = 'syntax', note, unknown, missingImports, errors } = verdict;
  if (status === 'unchecked')
    return unchecked(
      block,
      note ?? 'it is not Go',
      isGuess ? causes.noExample : note?.includes('earlier version') ? causes.outdated : causes.notGo,
    );
  const faults = errors.map(({ line, column, message, hint }): Fault => ({ message, offset: line - 1, column, hint }));
  if (status === 'failed') return failed(block, ...faults);
  const lacking = missingImports.length > 0 ? `nothing provides ${missingImports.join(', ')}` : undefined;
  const unseen = unknown.length > 0 ? `${count(unknown.length, 'name')} unknown` : undefined;
  return {
    ...passed(block, proof, note ?? lacking ?? unseen),
    unknown,
    cause: lacking ? lacksModules(missingImports) : undefined,
  };
}

/**
 * How far a Go block gets beyond the type checker. What needs only the libraries is compiled outside the sandbox;
 * what is run, or stands on the page's own workspace, takes its turn in the page's shell.
 */
export function decide(
  action: GoAction,
  verdict: BlockVerdict | undefined,
  { mayRun, hasNetwork }: Circumstances,
): Decision {
  const { block, flags, goal, name, source, usesWorkspace, hasModule } = action;
  const isWhole = goal !== 'parse';
  const own = [{ name, text: source, fragment: block }];
  const needsShell = isWhole && (usesWorkspace || importsOf(source).some(({ path }) => path === 'C'));
  if (!verdict) {
    const outcome = unchecked(block, 'this Go is too old to type-check it');
    return { outcome, files: isWhole ? own : undefined, place: mayRun ? 'shell' : 'host' };
  }
  const outcome = outcomeOfVerdict(block, verdict, action.inferred);
  if (action.unplaced && outcome.status !== 'failed')
    return { outcome: unchecked(block, action.unplaced.note, action.unplaced.cause) };
  if (flags.compile_fail) {
    if (isWhole && (mayRun || !needsShell)) return { outcome, files: own, place: needsShell ? 'shell' : 'host' };
    const isRejected = verdict.errors.length > 0 || Boolean(verdict.expectedErrors?.length);
    return {
      outcome: isRejected
        ? passed(block, 'types')
        : unchecked(block, 'only a whole file can show that it does not compile'),
    };
  }

  const mayFetch = verdict.missingImports.length > 0 && (hasNetwork || hasModule);
  const isExcused = Boolean(verdict.expectedErrors?.length);
  const isUpToGo = mayRun && isWhole && !isExcused && action.isComplete && (needsShell || mayFetch);
  const files =
    verdict.program?.files.map((file, index) => (index === 0 && action.isIncluded ? { ...file, name } : file)) ??
    (isUpToGo ? own : undefined);
  const runs = goal === 'run' || (verdict.program?.isWrapped === true && !flags.no_run);
  // The type checker makes no program of one file of a command, which Go may well compile alone.
  const mayCompile =
    isWhole && action.isComplete && outcome.proof === 'types' && !isExcused && !outcome.cause && !needsShell;
  if (!files && mayCompile && goal !== 'run' && verdict.unknown.length === 0)
    return { outcome, files: own, place: 'host', isTentative: true };
  if (!files) {
    const cannotPanic = flags.should_panic && outcome.status === 'passed';
    return { outcome: cannotPanic ? unchecked(block, 'only a whole program can be run to see it panic') : outcome };
  }
  if (!mayRun && needsShell) return { outcome };
  return { outcome, files, runs: runs && mayRun, place: mayRun && (runs || isUpToGo) ? 'shell' : 'host' };
}
