import { varies } from '../../../examples/causes.ts';
import { showsFailure } from '../../compare/failures.ts';
import type { SuppressionReason, SuppressionRule } from '../rule.ts';

export const mayDiffer: SuppressionRule = {
  name: 'may-differ',
  doc: `Suppresses a difference where the prose says that the reader's output may differ. A word that nothing could have
printed still fails.`,
  example: `Your output may differ:

~~~
$ expr 6 + 1
8
~~~`,
  guessedCommand({ step, status, surroundings }) {
    const endsAsShown = status === 0 || showsFailure(step.output);
    return endsAsShown && !surroundings?.showsInventedWord ? saidToDiffer(step.mayDiffer) : undefined;
  },
  program: ({ expected }) => (expected?.outputBlock?.isGuess ? saidToDiffer(expected.mayDiffer) : undefined),
};

function saidToDiffer(because: string | undefined): SuppressionReason {
  return because
    ? { because, reason: { note: 'the page says that the output may differ', cause: varies() } }
    : undefined;
}
