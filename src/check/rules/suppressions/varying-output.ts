import { varies } from '../../../examples/causes.ts';
import { shownBy } from '../../compare/shown-output.ts';
import type { CommandFact, ProgramFact } from '../../facts.ts';
import { quoteOf } from '../commands.ts';
import type { SuppressionReason, SuppressionRule } from '../rule.ts';

export const varyingOutput: SuppressionRule = {
  name: 'varying-output',
  doc: `Suppresses a difference in output that varies from run to run. docproof runs the step again, up to 24 times, to find
out, and offers the wildcard to write. A line that never varies, or a word that nothing could have printed, still fails.`,
  example: `~~~
$ od -An -N4 -tu4 /dev/urandom
4
~~~`,
  command: (fact) =>
    fact.isBackground && dependsOnRequests(fact)
      ? varying(fact.step.command, 'what it prints depends on the requests that it gets')
      : undefined,
  guessedCommand({ step, printed, variation, surroundings }) {
    if (variation) return { because: step.command, reason: variation };
    const failureIn = (lines: string[]): string | undefined =>
      lines.find((line) => line.startsWith('--- FAIL: Fuzz'))?.split(' ')[2];
    const shown = failureIn(step.output);
    const isFuzzing = shown && shown === failureIn(printed) && !surroundings?.showsInventedWord;
    return isFuzzing ? varying(step.command, 'fuzzing finds another input on each run') : undefined;
  },
  program(fact) {
    const note = fact.status === 0 ? whyItDiffersForTheAuthor(fact) : undefined;
    return note ? varying(quoteOf(fact), note) : fact.variation && { because: quoteOf(fact), reason: fact.variation };
  },
};

function varying(because: string, note: string): SuppressionReason {
  return { because, reason: { note, cause: varies() } };
}

const withoutFigures = (lines: string[]): string => lines.join('\n').replace(/\d+/g, '0');

/** Whether a server's log differs only because the author made more requests than the page does. */
function dependsOnRequests({ step, inferred, status, printed }: CommandFact): boolean {
  const shown = shownBy(step);
  const showsMore = shown.length > printed.length && withoutFigures(shown).startsWith(withoutFigures(printed));
  return status === 0 && ((inferred && showsMore) || step.mayDiffer !== undefined);
}

function whyItDiffersForTheAuthor({ difference, isFragment, readsClock }: ProgramFact): string | undefined {
  const [shown = [], printed = []] = ['removed', 'added'].map((change) =>
    (difference?.lines ?? []).flatMap((line) => (line.change === change ? line.text : [])),
  );
  if (/\bmain\.go(:\d|")/.test(printed.join('\n')) && !shown.join('\n').includes('main.go'))
    return 'it prints a place in its own source';
  const differsInFigures = printed.join('') !== '' && withoutFigures(shown) === withoutFigures(printed);
  return isFragment && readsClock && differsInFigures ? 'it prints what the clock says' : undefined;
}
