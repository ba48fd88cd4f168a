import { setTimeout as sleep } from 'node:timers/promises';
import { align } from '../compare/align.ts';
import { compileOrNothing, isEllipsis, type Matcher, regexpIn } from '../compare/matcher.ts';
import { visibleLines } from '../compare/normalize.ts';
import { isAsShown } from '../compare/readings.ts';
import type { CommandAction, TranscriptAction } from '../plan/actions.ts';
import { startsJob, waitForServer } from './background-jobs.ts';
import type { Fault, Mention } from './outcome.ts';
import { excerptOf, hintFor, matcherFor, type Session, troubleWith } from './session.ts';

export interface CommandRun {
  status: number;
  isJob: boolean;
  mentions: Mention[];
  fault?: Fault;
}

export async function runCommand(step: CommandAction, action: TranscriptAction, session: Session): Promise<CommandRun> {
  const { shell } = session;
  const { flags, inferred } = action;
  const timeout = flags.timeout ?? session.timeout;
  const isJob = startsJob(step.command);
  const matcher = matcherFor(session, step.command, flags);
  // An interactive bash prints a job's number and process id.
  const shown = isJob ? step.output.filter((line) => !/^\[\d+\] \d+$/.test(line)) : step.output;
  const matches = (output: string, lines = shown): boolean => isAsShown(step, lines, output, matcher, flags);

  if (isJob) shell.clearBackgroundOutput();
  else await waitForServer(step, session);
  session.hasBackgroundJobs ||= isJob;
  const execution = await shell.run(step.command, timeout, isJob);
  const { status } = execution;
  const trouble = troubleWith(execution, timeout);
  if (trouble) return { fault: trouble, status, isJob, mentions: [] };

  let { output } = execution;
  let isShownRight = matches(output) || (inferred && shown.length === 0);
  // A job's output arrives when it will, so a page may show it here or leave it out.
  const deadline = Date.now() + (isJob ? timeout : 200);
  const mostLines = shown.some(isEllipsis) ? 1000 : shown.length;
  while (!isShownRight && session.hasBackgroundJobs) {
    const late = shell.backgroundOutput;
    isShownRight = late !== '' && (matches(late + execution.output) || matches(execution.output + late));
    if (isJob) output = late;
    if (isShownRight) shell.clearBackgroundOutput();
    else if (Date.now() > deadline || (isJob && visibleLines(late).length > mostLines)) break;
    else await sleep(20);
  }

  const run = { status, isJob, mentions: session.files.mentionsIn(excerptOf(output), step.cwd) };
  const mayFail = inferred && step.status === undefined && !shown.every(isEllipsis);
  // A program may print a slice of one number, which looks like a status.
  const printedItsStatus = status === 0 && step.status !== undefined && matches(output, [...shown, `[${step.status}]`]);
  if ((isShownRight && (mayFail || status === (step.status ?? 0))) || printedItsStatus) return run;
  const fault = faultFor(step, action, { status, output, isShownRight }, matcher);
  return { ...run, fault: { ...fault, mentions: run.mentions, hint: fault.hint ?? hintFor(session, output) } };
}

function faultFor(
  step: CommandAction,
  { flags, inferred }: TranscriptAction,
  { status, output, isShownRight }: { status: number; output: string; isShownRight: boolean },
  matcher: Matcher,
): Fault {
  const wanted = step.status ?? 0;
  const exit = `the command exits with status ${status}${step.status === undefined ? '' : `, not ${wanted}`}`;
  if (isShownRight && inferred) return { message: exit, output: excerptOf(output) };
  const actual = visibleLines(output);
  const endsInRemark = step.status === undefined && actual.at(-1)?.startsWith('# ');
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
