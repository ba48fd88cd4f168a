import { causes } from '../../../examples/causes.ts';
import { quoteOf } from '../commands.ts';
import type { SuppressionRule } from '../rule.ts';

const reason = { note: 'it does not end by itself', cause: causes.endless };

export const endless: SuppressionRule = {
  name: 'endless',
  doc: 'Suppresses the timeout of a command or program that runs until it is stopped.',
  example: `~~~sh timeout=100ms
$ sleep 60
~~~`,
  guessedCommand: ({ step, trouble }) => (trouble ? { because: step.command, reason } : undefined),
  program: (fact) =>
    fact.trouble && fact.expected?.outputBlock?.isGuess ? { because: quoteOf(fact), reason } : undefined,
};
