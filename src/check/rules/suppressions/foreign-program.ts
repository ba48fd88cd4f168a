import { causes } from '../../../examples/causes.ts';
import type { SuppressionRule } from '../rule.ts';

export const foreignProgram: SuppressionRule = {
  name: 'foreign-program',
  doc: 'Suppresses the failure of a command that calls a program of the machine, which the reader may have in another version.',
  example: `~~~
$ perl -v
This is perl 4
~~~`,
  guessedCommand: ({ step, missing, surroundings }) =>
    surroundings?.callsForeignProgram && !missing
      ? { because: step.command, reason: { note: "it shows a program that is not the page's", cause: causes.machine } }
      : undefined,
};
