import { causes } from '../../../examples/causes.ts';
import { compilerErrorsIn } from '../divergence.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** Its program reads what the reader types, which the page does not show. */
export const typedInput: ExcuseRule<CommandFacts> = {
  name: 'typed-input',
  excuse: ({ step, run }) =>
    step.awaitsInput && step.stdin === undefined && compilerErrorsIn(run.printed).length === 0
      ? { because: step.command, reason: { note: 'its program waits for typed input', cause: causes.interactive } }
      : undefined,
};
