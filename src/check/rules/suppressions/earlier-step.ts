import { causes } from '../../../examples/causes.ts';
import type { StandingDoubt } from '../../collect/run/session.ts';
import type { Excuse } from '../../facts.ts';
import { explains } from '../divergence.ts';
import type { CommandFacts, ExcuseRule } from '../rule.ts';

/** It needed the effect of an earlier step, which failed or could not be taken. */
export const earlierStep: ExcuseRule<CommandFacts> = {
  name: 'earlier-step',
  excuse({ step, run, lack, divergences, inventsWord }) {
    if (lack?.isTypo && lack.help) return undefined;
    // Neither the file nor the code that may have replaced it could print what the page shows.
    const isWrongAnyway = inventsWord && run.status === 0 && step.output.length === run.printed.length;
    // No step of the page could have provided these.
    const isOutside = lack && !lack.isTypo && (lack.cause.imports !== undefined || lack.cause === causes.network);
    const divergence = divergences.find(
      (each) =>
        explains(each, step.command, run, lack !== undefined) &&
        !(each.code && isWrongAnyway) &&
        (!isOutside || each.cause.what === lack.cause.what),
    );
    return divergence && afterDoubt(divergence);
  },
};

export function afterDoubt({ command, note, cause, source }: StandingDoubt): Excuse {
  return { rule: earlierStep.name, because: command ?? note, reason: { note, cause }, after: source };
}
