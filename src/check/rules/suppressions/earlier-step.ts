import type { Suppression } from '../../../core/diagnostic.ts';
import { causes } from '../../../examples/causes.ts';
import { compilerErrorsIn } from '../../compare/go-output.ts';
import type { Fact } from '../../facts.ts';
import { isGuessed } from '../commands.ts';
import { ownPositions } from '../diagnostics/compile.ts';
import { explains, explainsErrors } from '../divergence.ts';
import type { OpenDivergence, SuppressionReason, SuppressionRule } from '../rule.ts';

export const earlierStep: SuppressionRule = {
  name: 'earlier-step',
  doc: `Suppresses the failure of a step that needed the effect of an earlier one, which failed, was not run or could not be
placed. A command that only shows something, such as \`cat\`, has no effect.`,
  example: `~~~
$ lampctl status > state.txt
$ grep on state.txt
on
~~~`,
  command(fact, { divergences }) {
    const { step, status, printed, missing, surroundings } = fact;
    // An earlier step can explain why something that looks like a typo was not found, unless it is clear what was meant.
    if (!isGuessed(fact) || (missing?.isTypo && missing.help)) return undefined;
    // Neither the file nor the code that may have replaced it could print what the page shows.
    const isWrongAnyway = surroundings?.showsInventedWord && status === 0 && step.output.length === printed.length;
    const cause = missing?.isTypo ? undefined : missing?.cause;
    // No step of the page could have provided a module or the network, unless it failed for the lack of the same.
    const isOutside = cause?.imports !== undefined || cause?.kind === causes.network.kind;
    return after(
      divergences.find(
        (each) =>
          explains(each, step.command, fact, missing !== undefined) &&
          !(each.code && isWrongAnyway) &&
          (!isOutside || each.cause.kind === cause?.kind),
      ),
    );
  },
  job: (fact, { divergences }) =>
    after(divergences.find((each) => explains(each, fact.step.command, fact, fact.missing !== undefined))),
  compileError({ file, missing, missesOwnPackage, output }, { divergences }) {
    if (!file?.inferred || (missing.length > 0 && !missesOwnPackage)) return undefined;
    const errors = compilerErrorsIn(output);
    return after(
      divergences.find((each) => each.cause.kind !== causes.earlierFailure.kind && explainsErrors(each, errors)),
    );
  },
};

function after(divergence: OpenDivergence | undefined): SuppressionReason {
  if (!divergence) return undefined;
  const { command, note, cause, source } = divergence;
  return { because: command ?? note, reason: { note, cause }, after: source };
}

/** Suppresses a failure whose compiler errors all lie in other blocks. `culprit` is the first of those on this page. */
export function afterCulprit(fact: Fact, culprit: number | undefined): Suppression | undefined {
  const suppression = (because: string, note: string): Suppression => ({
    rule: earlierStep.name,
    because,
    reason: { note, cause: causes.earlierFailure },
    after: culprit === undefined ? undefined : { segment: fact.segment, block: culprit },
  });
  if (fact.kind === 'command' && fact.inferred && culprit !== undefined && culprit !== fact.block)
    return suppression(fact.step.command, 'it fails');
  if (fact.kind !== 'compile' || fact.isCompiled || fact.mustFail || ownPositions(fact).length > 0) return undefined;
  // An edit that breaks the code of an earlier page is itself the mistake.
  const [first] = fact.positions;
  return first && (culprit !== undefined || !fact.file?.isEdit)
    ? suppression(first.text, 'it does not compile')
    : undefined;
}
