import { align } from '../../compare/align.ts';
import { hidesFailure } from '../../compare/failures.ts';
import { differsOnlyInForm } from '../../compare/form.ts';
import { excerptOf } from '../../compare/go-output.ts';
import { isEllipsis } from '../../compare/matcher.ts';
import { visibleLines } from '../../compare/normalize.ts';
import { commentsAreOutput, isAsShown, shownBy } from '../../compare/shown-output.ts';
import type { CommandFact, Difference } from '../../facts.ts';
import type { Execution } from '../../sandbox/shell.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { matcherFor, type Session, timeoutFor } from './session.ts';

export interface CommandRun extends Pick<Execution, 'status'> {
  printed: string[];
  /** Present if the command did not do what the page shows. */
  fact?: CommandFact;
  /** How many of the next commands turned out to be lines of this one's output. */
  absorbed?: number;
}

/** Whether some output is what the page shows for a command, or else `lines`. */
export function showsRight(
  step: CommandAction,
  action: TranscriptAction,
  output: string,
  session: Session,
  lines = shownBy(step),
): boolean {
  const { inferred } = action;
  const flags = { ...action.flags, ...step.outputBlock?.flags };
  if (inferred && lines.length === 0) return true;
  return isAsShown(step, lines, output, matcherFor(session, step.command, flags, inferred), {
    ...flags,
    inferred,
    cwd: session.shell.shownCwd,
  });
}

/** Compares what a command did with what the page shows. */
export function compareCommand(
  step: CommandAction,
  action: TranscriptAction,
  execution: Execution,
  session: Session,
): CommandRun {
  const { status, output, trouble } = execution;
  const printed = visibleLines(output.slice(0, trouble ? 10_000 : undefined));
  const run = { status, printed };
  const differing = (mismatch: CommandFact['mismatch'], difference?: Difference): CommandRun => {
    const positions = trouble ? [] : session.files.positionsIn(excerptOf(output), session.shell.shownCwd);
    const ending = { ...run, trouble, timeout: timeoutFor(step, action, session), difference };
    return { ...run, fact: { kind: 'command', step, inferred: action.inferred, mismatch, positions, ...ending } };
  };
  if (trouble) return differing('trouble');

  const shown = shownBy(step);
  const matches = (lines?: string[]): boolean => showsRight(step, action, output, session, lines);
  const isShownRight = matches();
  const isHidden = isShownRight && step.status === undefined && hidesFailure(shown, printed, status);
  const mayFail = (action.inferred || step.outputBlock?.isGuess) && step.status === undefined;
  // A program may print a slice of one number, which looks like a status.
  const printedItsStatus = status === 0 && step.status !== undefined && matches([...shown, `[${step.status}]`]);
  if ((isShownRight && !isHidden && (mayFail || status === (step.status ?? 0))) || printedItsStatus) return run;
  const absorbed =
    status === 0 && printed.some((line) => line.startsWith('$ ')) ? commandsThatAreOutput(step, action, matches) : 0;
  if (absorbed > 0) return { ...run, absorbed };
  if (isShownRight && status === (step.status ?? 0)) return differing('hidden-crash');
  if (isShownRight && action.inferred) return differing('status');
  return differing(isShownRight ? 'status' : 'output', differenceOf(step, action, run, session));
}

/** A line of output may start with `$ `. It is no command if it is just what was printed. */
function commandsThatAreOutput(
  step: CommandAction,
  { commands }: TranscriptAction,
  matches: (lines: string[]) => boolean,
): number {
  const lines = [...step.output];
  const isAllShown = (next: CommandAction): boolean => {
    lines.push(...`$ ${next.command}`.split('\n'), ...next.output);
    return matches(lines.filter((line) => !isEllipsis(line)));
  };
  return commands.slice(commands.indexOf(step) + 1).findIndex(isAllShown) + 1;
}

function differenceOf(
  step: CommandAction,
  action: TranscriptAction,
  { status, printed }: CommandRun,
  session: Session,
): Difference {
  const { inferred } = action;
  const endsInRemark =
    step.status === undefined && (printed.at(-1)?.startsWith('# ') || commentsAreOutput(step, inferred));
  const shown = endsInRemark ? [...step.output, ...(step.trailingComments ?? [])] : step.output;
  const flags = { ...action.flags, ...step.outputBlock?.flags };
  const [matcher, unordered] = [matcherFor(session, step.command, flags, inferred), flags.unordered === true];
  return {
    lines: align(shown, printed, matcher, unordered),
    isOnlyForm: status === (step.status ?? 0) && !flags.exact && differsOnlyInForm(shown, printed, matcher, unordered),
  };
}
