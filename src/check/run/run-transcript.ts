import { setTimeout as sleep } from 'node:timers/promises';
import { heredocDelimiters } from '../../page/examples/transcript.ts';
import { home } from '../../page/examples/workspace.ts';
import { align } from '../compare/align.ts';
import { outputMatches } from '../compare/match-output.ts';
import { compileOrNothing, isEllipsis, regexpIn } from '../compare/matcher.ts';
import { visibleLines } from '../compare/normalize.ts';
import type { Execution } from '../machine/shell.ts';
import type { CommandAction, TranscriptAction } from '../plan/actions.ts';
import { type Fault, type Outcome, outcomeOf } from './outcome.ts';
import { pathWord } from './run-file.ts';
import { excerptOf, matcherFor, networkHint, type Session, troubleWith } from './session.ts';

const curlCannotConnect = 7;
const patience = 10_000;
/** What could fail only because the reader has made an edit that docproof has not. */
const dependsOnCode = /(^|&& )(go (run|build|install|test|vet|generate|get|mod tidy)\b|\.\/|\$|curl )/;

export async function runTranscript(action: TranscriptAction, session: Session): Promise<Outcome> {
  const { block, directory, strayLine } = action;
  const faults: Fault[] = [];
  if (strayLine !== undefined) {
    faults.push({
      message: 'this line comes before any command',
      offset: strayLine,
      hint: 'Start a command with "$ ", and a comment with "#".',
    });
  }
  if (directory) await session.shell.run(`builtin cd ${pathWord(directory.path)}`, session.timeout);
  let isUndecided = false;
  for (const step of action.commands) {
    const { fault, status } = await runCommand(step, action, session);
    if (!fault) session.files.prove(step.compiles);
    else if (action.followsMissedEdit && (dependsOnCode.test(step.command) || status === 127)) isUndecided = true;
    else faults.push({ ...fault, offset: step.start, command: step.command });
  }
  if (directory && !directory.stays) await session.shell.run('builtin cd "$OLDPWD"', session.timeout);
  return isUndecided && faults.length === 0 ? { block, status: 'unchecked', faults } : outcomeOf(block, faults);
}

async function runCommand(
  step: CommandAction,
  action: TranscriptAction,
  session: Session,
): Promise<{ fault?: Fault; status: number }> {
  const { shell } = session;
  const { flags, inferred } = action;
  const timeout = flags.timeout ?? session.timeout;
  const isJob = startsJob(step.command);
  const matcher = matcherFor(session, step.command, flags);
  // An interactive bash prints a job's number and process id.
  const shown = isJob ? step.output.filter((line) => !/^\[\d+\] \d+$/.test(line)) : step.output;
  const matches = (output: string): boolean =>
    [shown, ...(step.remarks ? [[...shown, ...step.remarks]] : [])].some((lines) =>
      outputMatches(lines, visibleLines(output), matcher, flags.unordered === true),
    );

  if (isJob) shell.clearBackgroundOutput();
  session.hasBackgroundJobs ||= isJob;
  const execution = await runOnceServerIsUp(step, timeout, isJob, session);
  const { status } = execution;
  const trouble = troubleWith(execution, timeout);
  if (trouble) return { fault: trouble, status };

  let { output } = execution;
  let isShownRight = matches(output) || matches(withoutHomeArtefact(step, output)) || (inferred && shown.length === 0);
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

  const wanted = step.status ?? 0;
  const isStatusRight = status === wanted || (inferred && step.status === undefined && shown.length > 0);
  if (isShownRight && isStatusRight) return { status };

  const actual = visibleLines(output);
  const brokenRegexp = shown.find((line) => regexpIn(line) !== undefined && !compileOrNothing(regexpIn(line) ?? ''));
  const exit = `the command exits with status ${status}${step.status === undefined ? '' : `, not ${wanted}`}`;
  const showsDifference = !isShownRight || !inferred;
  const fault: Fault = {
    message: isShownRight ? exit : `the output differs from the page${status === wanted ? '' : `, and ${exit}`}`,
    difference: showsDifference ? align(step.output, actual, matcher, flags.unordered === true) : undefined,
    shownFrom: step.outputStart,
    output: showsDifference ? undefined : excerptOf(output),
    mentions: session.files.mentionsIn(excerptOf(output), step.cwd),
    hint: brokenRegexp ? `This is no Go regexp: ${brokenRegexp}` : networkHint(session, output),
  };
  // An unmarked page has no way to say that a command fails, and one that does is better mended than recorded.
  if (!inferred || status === wanted) fault.correction = { status: { shown: step.status, real: status } };
  return { fault, status };
}

/** `go mod init` makes ~/go, and in the home itself then takes that for code to tidy. The page meant an empty folder. */
function withoutHomeArtefact({ cwd }: CommandAction, output: string): string {
  return cwd === home ? output.replace('go: to add module requirements and sums:\n\tgo mod tidy\n', '') : output;
}

/** Whether a command leaves something running with `&`. */
function startsJob(command: string): boolean {
  const [firstLine = ''] = command.split('\n');
  const code = (heredocDelimiters(firstLine).length > 0 ? firstLine : command).replace(
    /\\.|'[^']*'|"(?:[^"\\]|\\.)*"|\(\(.*?\)\)|\s#.*/g,
    '',
  );
  return /(?<![&<>|;])&(?![&>])/.test(code) && !/\bwait\b/.test(code);
}

/** A reader is slow enough for the server that they have just started. */
async function runOnceServerIsUp(
  step: CommandAction,
  timeout: number,
  isJob: boolean,
  session: Session,
): Promise<Execution> {
  const deadline = Date.now() + Math.min(timeout, patience);
  const mayRetry = session.hasBackgroundJobs && step.command.startsWith('curl ') && step.status === undefined;
  for (;;) {
    const execution = await session.shell.run(step.command, timeout, isJob);
    if (!mayRetry || execution.status !== curlCannotConnect || Date.now() > deadline) return execution;
    await sleep(100);
  }
}
