import { setTimeout as sleep } from 'node:timers/promises';
import { startsJob } from '../../examples/shell/syntax.ts';
import { align } from '../compare/align.ts';
import { hidesFailure } from '../compare/failures.ts';
import { compileOrNothing, isEllipsis, type Matcher, regexpIn } from '../compare/matcher.ts';
import { visibleLines } from '../compare/normalize.ts';
import { isAsShown, remarksAreOutput } from '../compare/readings.ts';
import type { CommandAction, TranscriptAction } from '../plan/actions.ts';
import { adoptJobs, catchUpWithJobs } from './background-jobs.ts';
import type { Fault } from './outcome.ts';
import { excerptOf, hintFor, matcherFor, type Session, troubleWith } from './session.ts';

export interface CommandRun {
  status: number;
  printed: string[];
  fault?: Fault;
  /** How many of the next commands turned out to be lines of this one's output. */
  absorbed?: number;
}

export async function runCommand(step: CommandAction, action: TranscriptAction, session: Session): Promise<CommandRun> {
  const { shell } = session;
  const { flags, inferred } = action;
  const timeout = flags.timeout ?? session.timeout;
  const isJob = startsJob(step.command);
  const matcher = matcherFor(session, step.command, flags);
  // An interactive bash prints a job's number and process id.
  const shown = isJob ? step.output.filter((line) => !/^\[\d+\] \d+$/.test(line)) : step.output;
  const matches = (output: string, lines = shown): boolean =>
    isAsShown(step, lines, output, matcher, { ...flags, inferred, cwd: shell.shownCwd });

  await catchUpWithJobs(step, session);
  if (isJob && session.jobs.every(({ isJudged }) => isJudged)) shell.clearBackgroundOutput();
  const earlier = shell.backgroundOutput.length;
  const execution = await shell.run(step.command, timeout, { isJob });
  const { status } = execution;
  const trouble = troubleWith(execution, timeout);
  if (trouble) return { fault: trouble, status, printed: [] };
  if (isJob) await adoptJobs(step, action.block, session);

  let { output } = execution;
  let isShownRight = matches(output) || (inferred && shown.length === 0);
  // A job's output arrives when it will, so a page may show it here or leave it out.
  const deadline = Date.now() + (isJob ? timeout : 200);
  const mostLines = shown.some(isEllipsis) ? 1000 : shown.length;
  while (!isShownRight && session.jobs.length > 0) {
    const late = shell.backgroundOutput.slice(isJob ? earlier : 0);
    isShownRight = late !== '' && (matches(late + execution.output) || matches(execution.output + late));
    if (isJob) output = late;
    if (isShownRight) shell.clearBackgroundOutput();
    else if (Date.now() > deadline || (isJob && visibleLines(late).length > mostLines)) break;
    else await sleep(20);
  }

  const printed = visibleLines(output);
  const run = { status, printed };
  const isHidden = isShownRight && step.status === undefined && hidesFailure(shown, printed, status);
  const mayFail = inferred && step.status === undefined;
  // A program may print a slice of one number, which looks like a status.
  const printedItsStatus = status === 0 && step.status !== undefined && matches(output, [...shown, `[${step.status}]`]);
  if ((isShownRight && !isHidden && (mayFail || status === (step.status ?? 0))) || printedItsStatus) return run;
  const absorbed = status === 0 ? commandsThatAreOutput(step, action, (lines) => matches(output, lines)) : 0;
  if (absorbed > 0) return { ...run, absorbed };
  const fault = faultFor(step, action, { status, output, isShownRight }, matcher);
  const mentions = session.files.mentionsIn(excerptOf(output), shell.shownCwd);
  return { ...run, fault: { ...fault, mentions, hint: fault.hint ?? hintFor(session, output) } };
}

/** A line of output may start with `$ `. It is no command if it is just what was printed. */
function commandsThatAreOutput(
  step: CommandAction,
  { commands }: TranscriptAction,
  matches: (lines: string[]) => boolean,
): number {
  const later = commands.slice(commands.indexOf(step) + 1, commands.indexOf(step) + 21);
  const lines = [...step.output];
  return (
    later.findIndex((next) => {
      lines.push(...`$ ${next.command}`.split('\n'), ...next.output);
      return matches(lines.filter((line) => !isEllipsis(line)));
    }) + 1
  );
}

function faultFor(
  step: CommandAction,
  { flags, inferred }: TranscriptAction,
  { status, output, isShownRight }: { status: number; output: string; isShownRight: boolean },
  matcher: Matcher,
): Fault {
  const wanted = step.status ?? 0;
  const exit = `the command exits with status ${status}${step.status === undefined ? '' : `, not ${wanted}`}`;
  if (isShownRight && status === wanted) {
    const hint = 'A wildcard does not stand for a crash. If it is meant, show a line of it.';
    return { message: 'the command crashes, and the page does not show it', output: excerptOf(output), hint };
  }
  if (isShownRight && inferred) return { message: exit, output: excerptOf(output) };
  const actual = visibleLines(output);
  const endsInRemark =
    step.status === undefined && (actual.at(-1)?.startsWith('# ') || remarksAreOutput(step, inferred));
  const shown = endsInRemark ? [...step.output, ...(step.remarks ?? [])] : step.output;
  const brokenRegexp = shown.find((line) => regexpIn(line) !== undefined && !compileOrNothing(regexpIn(line) ?? ''));
  return {
    message: isShownRight ? exit : `the output differs from the page${status === wanted ? '' : `, and ${exit}`}`,
    difference: align(shown, actual, matcher, flags.unordered === true),
    shownFrom: step.outputStart,
    hint: brokenRegexp && `This is no Go regexp: ${brokenRegexp}`,
    // A command of an unmarked page that has begun to fail is better mended than recorded.
    correction: !inferred || status === wanted ? { status: { shown: step.status, real: status } } : undefined,
  };
}
