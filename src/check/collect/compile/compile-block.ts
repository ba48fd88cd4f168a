import { posix } from 'node:path';
import { lacksModules } from '../../../examples/causes.ts';
import { type Fault, faultAt, faulted, hasFaults, type Outcome, proved } from '../../facts.ts';
import type { Execution } from '../../sandbox/shell.ts';
import type { Decision, GoAction } from '../../select/actions.ts';
import { excerptOf } from '../run/session.ts';
import { positionIn } from '../run/written-files.ts';
import { compile, missingPackages, type Unit } from './unit.ts';

/** Go's own test runner does not vet the programs that pages include, and a guessed block is held to less. */
export function isVetted({ goal, isIncluded, inferred }: GoAction): boolean {
  return (goal === 'vet' || goal === 'run') && !isIncluded && !inferred;
}

/** One fault for each error in the block's own file. */
function faultsIn(output: string, name: string): Fault[] {
  return excerptOf(output).flatMap((text): Fault[] => {
    const position = positionIn(text);
    if (!position || posix.basename(position.path) !== name) return [];
    return [faultAt({ ...position, text })];
  });
}

/** Compiles and vets a `go` block. `isOwn` tells the packages that must exist from those that docproof merely lacks. */
export async function judgeProgram(
  action: GoAction,
  { outcome, files = [], isTentative, lodging }: Decision,
  unit: Unit,
  isOwn: (importPath: string) => boolean,
  linked?: Execution,
): Promise<Outcome> {
  const { block, flags } = action;
  const name = files[0]?.name ?? '';
  const built = linked?.status === 0 ? linked : await compile(unit);
  const faults = faultsIn(built.output, name);
  const missing = built.status === 0 ? [] : await missingPackages(unit);
  const whole = (message: string): Fault => ({ rule: 'compile', message, output: excerptOf(built.output) });
  if (flags.compile_fail) {
    if (built.status === 0)
      return faulted(block, { rule: 'compile-fail', message: 'it compiles, but is marked compile_fail' });
    const isOwnError = faults.length > 0 && missing.length === 0;
    return isOwnError
      ? { ...proved(block, 'compiled'), faults: outcome.faults }
      : faulted(block, whole('it fails before it is compiled'));
  }
  if (built.status !== 0) {
    // Where Go names no line, it is the module that does not load.
    if (isTentative || (lodging && !excerptOf(built.output).some(positionIn))) return outcome;
    const lacksOnly = missing.length > 0 && !missing.some(isOwn);
    if (lacksOnly) return outcome.proof || lodging ? { ...outcome, cause: lacksModules(missing) } : outcome;
    // A block alone has no files to embed; and the type checker knows which unknown names are no fault.
    const isExplained =
      /pattern .*: no matching files/.test(built.output) || ((outcome.unknown ?? []).length > 0 && action.isPart);
    if (isExplained && outcome.proof && !hasFaults(outcome)) return outcome;
    return faulted(block, ...(faults.length > 0 ? faults : [whole('it does not compile')]));
  }
  const vetted = isVetted(action) ? await unit.go('vet') : undefined;
  const findings = vetted && vetted.status !== 0 ? faultsIn(vetted.output, name) : [];
  return {
    ...proved(block, 'compiled'),
    faults: findings.map((fault) => ({ ...fault, rule: 'vet', message: `go vet: ${fault.message}` })),
  };
}
