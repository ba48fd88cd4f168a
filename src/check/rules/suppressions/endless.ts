import { causes } from '../../../examples/causes.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** It is a program that runs until it is stopped. */
export const endless: ExcuseRule<CommandFacts> = {
  name: 'endless',
  excuse: ({ step, run }) =>
    run.trouble
      ? { because: step.command, reason: { note: 'it does not end by itself', cause: causes.endless } }
      : undefined,
};
