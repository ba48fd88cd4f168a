import { satisfies } from '../core/go-version.ts';
import type { Toolchain } from '../go/toolchains.ts';
import type { Lodging } from './collect/compile/included.ts';
import type { HostProgram } from './collect/compile/on-host.ts';
import { type Outcome, skipped } from './facts.ts';
import type { Action } from './select/actions.ts';
import { type Circumstances, decide, decideLodged, type Typed, unmeantFaults } from './select/steps.ts';

/** An action has its outcome already, or is only compiled outside the sandbox, or is left for the shell. */
export interface Turn {
  outcome?: Outcome;
  onHost?: HostProgram;
  action?: Action;
}

export function turnOf(
  action: Action,
  typed: Typed | undefined,
  toolchain: Toolchain,
  circumstances: Circumstances,
  lodging?: Lodging,
): Turn {
  const { block, flags } = action;
  if (action.kind === 'divergence') return { action };
  if (flags.go && !satisfies(toolchain.version, flags.go))
    return { outcome: skipped(block, `it needs Go ${flags.go}`) };
  if (action.kind === 'go') {
    const decision = lodging ? decideLodged(action, lodging, circumstances) : decide(action, typed, circumstances);
    if (!decision.files || circumstances.isTypesOnly) return { outcome: decision.outcome };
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
