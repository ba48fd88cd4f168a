import { causes } from '../../../examples/causes.ts';
import type { SuppressionRule } from '../rule.ts';

export const notACommand: SuppressionRule = {
  name: 'not-a-command',
  doc: 'Suppresses a syntax error in text that follows a prompt and is no command.',
  example: `~~~
$ echo (on or off)
~~~`,
  guessedCommand: ({ step, trouble }) =>
    trouble === 'syntax'
      ? { because: step.command, reason: { note: 'bash cannot read it as a command', cause: causes.noExample } }
      : undefined,
};
