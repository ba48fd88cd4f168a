import type { Details } from '../../core/diagnostic.ts';
import { causes, helpFor } from '../../examples/causes.ts';
import { excerptOf } from '../compare/go-output.ts';
import type { CommandFact, Difference, ProgramFact } from '../facts.ts';
import { explains } from './divergence.ts';
import type { Context, Reported } from './rule.ts';

// What the rules about commands and programs share.

/** Whether docproof only guessed that a command is to be run here, or that the next block shows its output. */
export function isGuessed({ step, inferred, status, trouble, missing, surroundings }: CommandFact): boolean {
  if (!surroundings) return false;
  const { mayIllustrate, followsServer, callsForeignProgram } = surroundings;
  return (
    inferred ||
    (step.outputBlock?.isGuess === true && status === 0 && !trouble) ||
    (mayIllustrate && step.output.length > 0 && (status === 127 || callsForeignProgram)) ||
    (followsServer && !missing?.isTypo && missing?.cause.kind === causes.server.kind)
  );
}

/** A diagnostic at a command, with what it printed and the help that fits. */
export function atCommand(fact: CommandFact, context: Context, reported: Reported): Reported {
  const { step, printed, positions, difference } = fact;
  const output = difference ? undefined : excerptOf(printed);
  return {
    at: { line: step.start + 1 },
    ...reported,
    help: reported.help ?? helpForCommand(fact, context),
    details: { command: step.command, output, positions, ...reported.details },
  };
}

function helpForCommand(
  { step, printed, trouble, missing, surroundings }: CommandFact,
  context: Context,
): string | undefined {
  if (!surroundings) return undefined;
  if (missing?.isTypo) return missing.help;
  if (missing?.cause.subject === 'go.mod')
    return 'Make a module first, with go mod init. A page from the time of GOPATH needs "env": {"GO111MODULE": "off"} on its version.';
  if (missing) return `${missing.note.charAt(0).toUpperCase()}${missing.note.slice(1)}. ${helpFor(missing.cause)}`;
  if (step.awaitsInput && step.stdin === undefined)
    return 'Its input is empty. Give what the reader types, such as stdin="Ada\\n".';
  const edit = context.divergences.find(
    (each) => each.reach === 'code' && explains(each, step.command, { status: 1, printed }),
  );
  return edit && !trouble ? `An edit above was not applied. ${edit.cause.help}` : undefined;
}

/** The help for a program that could not find something, or else `usual`. */
export function helpForProgram({ missing }: ProgramFact, usual?: string): string | undefined {
  return missing && !missing.isTypo ? helpFor(missing.cause) : usual;
}

/** The words of the page on which a suppression for a program rests. */
export function quoteOf({ expected, name }: ProgramFact): string {
  return expected?.lines[0] ?? name;
}

/** The lines that the page shows and that were not printed. */
export function wrongLines({ lines }: Difference): string[] {
  return lines.flatMap(({ change, text }) => (change === 'removed' ? text : []));
}

/** The first wrong line of some shown output that begins at the line `from`. Both count from 0. */
export function firstWrongLine({ lines }: Difference, from: number | undefined): number | undefined {
  const wrong = lines.filter(({ change }) => change !== 'added').findIndex(({ change }) => change === 'removed');
  return from === undefined || wrong < 0 ? undefined : from + wrong;
}

/** Points at the first wrong line of a command's output, which may stand in a block of its own. */
export function commandDifference(fact: CommandFact, difference: Difference): Pick<Reported, 'at' | 'details'> {
  const { step, status, inferred } = fact;
  const line = firstWrongLine(difference, step.outputStart) ?? (step.outputBlock ? 0 : step.start);
  // A command of an unmarked page that has begun to fail should be repaired, not recorded. And what the reader types
  // is part of what a terminal shows, but not of what the command prints.
  const mayUpdate = (!inferred || status === (step.status ?? 0)) && !step.terminal && step.stdin === undefined;
  const update: Details['update'] = { from: step.outputStart, status: { shown: step.status, real: status } };
  return {
    at: { ...(step.outputBlock && { block: step.outputBlock.index }), line: line + 1 },
    details: { difference: difference.lines, update: mayUpdate ? update : undefined },
  };
}

export function describeExit({ step, status }: CommandFact): string {
  return `the command exits with status ${status}${step.status === undefined ? '' : `, not ${step.status}`}`;
}
