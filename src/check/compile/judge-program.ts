import { posix } from 'node:path';
import { lacksModules } from '../../examples/causes.ts';
import type { Execution } from '../machine/shell.ts';
import type { Decision, GoAction } from '../plan/actions.ts';
import { type Fault, failed, faultAt, type Outcome, passed } from '../run/outcome.ts';
import { excerptOf } from '../run/session.ts';
import { positionIn } from '../run/written-files.ts';
import { compile, missingPackages, type Unit } from './unit.ts';

/** Go's own test runner does not vet the programs that pages include, and a guessed block is held to less. */
export function isVetted({ goal, isIncluded, inferred }: GoAction): boolean {
  return (goal === 'vet' || goal === 'run') && !isIncluded && !inferred;
}

/** One fault for each error in the block's own file. */
function faultsIn(output: string, name: string, prefix = ''): Fault[] {
  return excerptOf(output).flatMap((text): Fault[] => {
    const position = positionIn(text);
    if (!position || posix.basename(position.path) !== name) return [];
    const fault = faultAt({ ...position, text });
    return [{ ...fault, message: prefix + fault.message }];
  });
}

/** Compiles and vets a `go` block. `isOwn` tells the packages that must exist from those that docproof merely lacks. */
export async function judgeProgram(
  action: GoAction,
  { outcome, files = [], isTentative }: Decision,
  unit: Unit,
  isOwn: (importPath: string) => boolean,
  linked?: Execution,
): Promise<Outcome> {
  const { block, flags } = action;
  const name = files[0]?.name ?? '';
  const built = linked?.status === 0 ? linked : await compile(unit);
  const faults = faultsIn(built.output, name);
  const missing = built.status === 0 ? [] : await missingPackages(unit);
  const whole = (message: string): Fault => ({ message, output: excerptOf(built.output) });
  if (flags.compile_fail) {
    if (built.status === 0) return failed(block, { message: 'it compiles, but is marked compile_fail' });
    const isOwnError = faults.length > 0 && missing.length === 0;
    return isOwnError ? passed(block, 'compiled') : failed(block, whole('it fails before it is compiled'));
  }
  if (built.status !== 0) {
    if (isTentative) return outcome;
    const lacksOnly = missing.length > 0 && !missing.some(isOwn);
    if (lacksOnly) return outcome.status === 'passed' ? { ...outcome, cause: lacksModules(missing) } : outcome;
    // A block alone has no files to embed; and the type checker knows which unknown names are no fault.
    const isExplained =
      /pattern .*: no matching files/.test(built.output) || ((outcome.unknown ?? []).length > 0 && action.isPart);
    if (isExplained && outcome.status === 'passed') return outcome;
    return failed(block, ...(faults.length > 0 ? faults : [whole('it does not compile')]));
  }
  const vetted = isVetted(action) ? await unit.go('vet') : undefined;
  const findings = vetted && vetted.status !== 0 ? faultsIn(vetted.output, name, 'go vet: ') : [];
  return findings.length > 0 ? failed(block, ...findings) : passed(block, 'compiled');
}
