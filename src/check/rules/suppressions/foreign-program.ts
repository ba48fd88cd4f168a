import { causes } from '../../../examples/causes.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** It calls a program that the reader may have in another version, or set up otherwise. */
export const foreignProgram: ExcuseRule<CommandFacts> = {
  name: 'foreign-program',
  excuse: ({ step, lack, isForeign }) =>
    isForeign && !lack
      ? { because: step.command, reason: { note: "it shows a program that is not the page's", cause: causes.machine } }
      : undefined,
};
