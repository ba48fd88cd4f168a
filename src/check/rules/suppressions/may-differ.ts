import { varies } from '../../../examples/causes.ts';
import { showsFailure } from '../../compare/failures.ts';
import type { Excuse } from '../../facts.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** The prose says that the reader's output may be another. */
export const mayDiffer: ExcuseRule<CommandFacts> = {
  name: 'may-differ',
  excuse({ step, run, inventsWord }) {
    const isAsBad = run.status === 0 || showsFailure(step.output);
    return step.mayDiffer && isAsBad && !inventsWord ? saidToDiffer(step.mayDiffer) : undefined;
  },
};

export function saidToDiffer(because: string): Excuse {
  return {
    rule: mayDiffer.name,
    because,
    reason: { note: 'the page says that the output may differ', cause: varies() },
  };
}
