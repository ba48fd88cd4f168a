import { startsJob } from '../../../examples/shell/syntax.ts';
import { align } from '../../compare/align.ts';
import { hidesFailure } from '../../compare/failures.ts';
import { differsOnlyInForm } from '../../compare/form.ts';
import { compileOrNothing, isEllipsis, regexpIn } from '../../compare/matcher.ts';
import { visibleLines } from '../../compare/normalize.ts';
import { isAsShown, remarksAreOutput } from '../../compare/readings.ts';
import type { Fault } from '../../facts.ts';
import type { Execution } from '../../sandbox/shell.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { excerptOf, matcherFor, type Session, troubleWith } from './session.ts';

export interface CommandRun extends Pick<Execution, 'status' | 'trouble'> {
  printed: string[];
  fault?: Fault;
  /** How many of the next commands turned out to be lines of this one's output. */
  absorbed?: number;
}

/** The lines that a command must print. A terminal adds a job's number and process id, and `^C`. */
export function shownBy({ command, output, terminal }: CommandAction): string[] {
  if (terminal) return output.flatMap((line) => (line.trim() === '^C' ? [] : line.replace(/^\^C|\^C$/, '')));
  return startsJob(command) ? output.filter((line) => !/^\[\d+\] \d+$/.test(line)) : output;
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
export function judgeCommand(
  step: CommandAction,
  action: TranscriptAction,
  execution: Execution,
  session: Session,
): CommandRun {
  const { status, output, trouble } = execution;
  const printed = visibleLines(output.slice(0, trouble ? 10_000 : undefined));
  const run = { status, trouble, printed };
  const located = (fault: Fault): CommandRun => ({
    ...run,
    fault: { offset: step.start, command: step.command, ...fault },
  });
  const troubled = troubleWith(execution, session.lastTimeout);
  if (troubled) return located(troubled);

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
  const mentions = session.files.mentionsIn(excerptOf(output), session.shell.shownCwd);
  return located({ ...faultFor(step, action, execution, isShownRight, session), mentions });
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

function faultFor(
  step: CommandAction,
  { flags, inferred }: TranscriptAction,
  { status, output }: Execution,
  isShownRight: boolean,
  session: Session,
): Fault {
  const wanted = step.status ?? 0;
  const exit = `the command exits with status ${status}${step.status === undefined ? '' : `, not ${wanted}`}`;
  if (isShownRight && status === wanted) {
    const help = 'A wildcard does not stand for a crash. If it is meant, show a line of it.';
    return {
      rule: 'exit-status',
      message: 'the command crashes, and the page does not show it',
      output: excerptOf(output),
      help,
    };
  }
  if (isShownRight && inferred) return { rule: 'exit-status', message: exit, output: excerptOf(output) };
  const actual = visibleLines(output);
  const endsInRemark =
    step.status === undefined && (actual.at(-1)?.startsWith('# ') || remarksAreOutput(step, inferred));
  const shown = endsInRemark ? [...step.output, ...(step.remarks ?? [])] : step.output;
  const brokenRegexp = shown.find((line) => regexpIn(line) !== undefined && !compileOrNothing(regexpIn(line) ?? ''));
  // A command of an unmarked page that has begun to fail is better mended than recorded. Nor is typing in the output.
  const isRecordable = (!inferred || status === wanted) && !step.terminal && step.stdin === undefined;
  const own = { ...flags, ...step.outputBlock?.flags };
  const matcher = matcherFor(session, step.command, own, inferred);
  return {
    rule: isShownRight ? 'exit-status' : 'output',
    message: isShownRight ? exit : `the output differs from the page${status === wanted ? '' : `, and ${exit}`}`,
    difference: align(shown, actual, matcher, own.unordered === true),
    isOnlyForm: status === wanted && !own.exact && differsOnlyInForm(shown, actual, matcher, own.unordered === true),
    shownFrom: step.outputStart,
    ...(step.outputBlock && { offset: 0, isInOutputBlock: true }),
    help: brokenRegexp && `This is no Go regexp: ${brokenRegexp}`,
    correction: isRecordable ? { status: { shown: step.status, real: status } } : undefined,
  };
}
