import { hasMain } from '../../../examples/go-syntax/source.ts';
import { faulted, hasFaults, type Outcome } from '../../facts.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { Decision, GoAction } from '../../select/actions.ts';
import { judgeProgram } from '../compile/compile-block.ts';
import { ownModulePaths, scratchFolder, scratchUnit } from '../compile/shell-units.ts';
import { isOwnPackage } from '../compile/unit.ts';
import { link, runProgram } from './run-program.ts';
import type { Session } from './session.ts';

/** Compiles a `go` block or an included program outside the sandbox or in a module beside the page's workspace, and may run it. */
export async function runGo(action: GoAction, decision: Decision, session: Session): Promise<Outcome> {
  const { block } = action;
  const { files = [], lodging, runs = action.goal === 'run' } = decision;
  const unit = decision.isOnHost ? await session.onHost(decision) : await scratchUnit(files, session);
  const own = action.hasModule ? await ownModulePaths(session) : session.libraries.projectModules;
  // What links has compiled, which saves a call of go.
  const linked = runs ? await link(unit, session) : undefined;
  const outcome = await judgeProgram(action, decision, unit, (path) => isOwnPackage(path, own), linked);
  if (outcome.proof !== 'compiled' || hasFaults(outcome) || !runs) return outcome;
  if (!unit.hasTests && !files.some(({ text }) => hasMain(text))) {
    return faulted(block, { rule: 'compile', message: 'it is to be run, but has no func main in package main' });
  }
  const folder = decision.isOnHost ? await scratchFolder([...files, ...(lodging?.data ?? [])], session) : unit.folder;
  const args = lodging?.examples.length ? ['-test.run', `^(${lodging.examples.join('|')})$`] : undefined;
  const expectation = { ...action, args, isFragment: action.goal === 'parse', isAway: lodging !== undefined };
  return runProgram(unit, expectation, `builtin cd ${quote(folder)}`, session, linked);
}
