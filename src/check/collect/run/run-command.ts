import { setTimeout as sleep } from 'node:timers/promises';
import { startsJob } from '../../../examples/shell/syntax.ts';
import { isEllipsis } from '../../compare/matcher.ts';
import { visibleLines } from '../../compare/normalize.ts';
import { shownBy } from '../../compare/shown-output.ts';
import type { Execution } from '../../sandbox/shell.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { adoptJobs, catchUpWithJobs } from './background-jobs.ts';
import { type CommandRun, compareCommand, showsRight } from './compare-command.ts';
import { type Session, timeoutFor } from './session.ts';
import { runInTerminal } from './terminals.ts';
import { inputFileFor } from './write-file.ts';

/** How long a command's output is given for what an earlier job adds to it, in milliseconds. */
const jobOutputGrace = 200;

/** Runs one command as a reader would, and compares what it prints with the page. */
export async function runCommand(step: CommandAction, action: TranscriptAction, session: Session): Promise<CommandRun> {
  await catchUpWithJobs(step, session);
  if (step.terminal) return runInTerminal(step, action, session);
  const { shell } = session;
  const isJob = startsJob(step.command);
  if (isJob && session.jobs.every(({ isDone }) => isDone)) shell.clearBackgroundOutput();
  const earlier = isJob ? shell.backgroundOutput.length : 0;
  const execution = await execute(step, action, session);
  if (isJob && !execution.trouble) await adoptJobs(step, action, session);

  // A job's output arrives when it will, so a page may show it here or leave it out.
  const deadline = Date.now() + (isJob ? timeoutFor(step, action, session) : jobOutputGrace);
  const shown = shownBy(step);
  const mostLines = shown.some(isEllipsis) ? 1000 : shown.length;
  let { output } = execution;
  const isSettled = Boolean(execution.trouble) || showsRight(step, action, output, session);
  while (!isSettled && session.jobs.length > 0) {
    const late = shell.backgroundOutput.slice(earlier);
    const joined =
      late === ''
        ? undefined
        : [late + execution.output, execution.output + late].find((each) => showsRight(step, action, each, session));
    output = joined ?? (isJob ? late : output);
    if (joined !== undefined) shell.clearBackgroundOutput();
    if (joined !== undefined || Date.now() > deadline || (isJob && visibleLines(late).length > mostLines)) break;
    await sleep(20);
  }
  return compareCommand(step, action, { ...execution, output }, session);
}

/** Runs a command in the foreground, with what the reader types into it. */
export async function execute(step: CommandAction, action: TranscriptAction, session: Session): Promise<Execution> {
  const settings = { isJob: startsJob(step.command), stdin: await inputFileFor(step, session) };
  return session.shell.run(step.command, timeoutFor(step, action, session), settings);
}
