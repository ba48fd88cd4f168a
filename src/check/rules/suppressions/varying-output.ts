import { varies } from '../../../examples/causes.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** The output differs from run to run. Fuzzing is known to; of the rest, `run/second-look.ts` finds it out. */
export const varyingOutput: ExcuseRule<CommandFacts> = {
  name: 'varying-output',
  excuse({ step, run, inventsWord }) {
    const failureIn = (lines: string[]): string | undefined =>
      lines.find((line) => line.startsWith('--- FAIL: Fuzz'))?.split(' ')[2];
    const shown = failureIn(step.output);
    if (!shown || shown !== failureIn(run.printed) || inventsWord) return undefined;
    return { because: step.command, reason: { note: 'fuzzing finds another input on each run', cause: varies() } };
  },
};
