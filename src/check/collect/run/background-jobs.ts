import { calls, commandsIn } from '../../../examples/shell/syntax.ts';
import { showsFailure } from '../../compare/failures.ts';
import { excerptOf } from '../../compare/go-output.ts';
import { listJobs, settle, statusOf, waitForPort } from '../../sandbox/jobs.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { findMissing } from './missing.ts';
import { record, type Session } from './session.ts';

export async function adoptJobs(
  step: CommandAction,
  { block, inferred }: TranscriptAction,
  session: Session,
): Promise<void> {
  const { shell, jobs, segment } = session;
  for (const job of await listJobs(shell, jobs)) jobs.push({ ...job, segment, block, step, inferred, isDone: false });
}

/** Waits as a reader does without noticing: until a server is up, or a job that fails at once has failed. */
export async function catchUpWithJobs(step: CommandAction, session: Session): Promise<void> {
  const { command, status, output } = step;
  const { jobs, shell } = session;
  if (jobs.length === 0) return;
  const waits = commandsIn(command).filter(([name]) => name === 'wait');
  if (calls(command, /^(kill|pkill|killall)$/) || waits.length > 0) {
    // With an argument, wait gives the job's status, which the page must then show.
    if (waits.every((words) => words.length === 1))
      await collectEndedJobs(session, waits.length > 0 && !command.includes('kill'));
    for (const job of jobs) job.isDone = true;
  }
  const port = /(?:localhost|127\.0\.0\.1|\[::1\]|0\.0\.0\.0)[: ](\d{2,5})\b/.exec(command)?.[1];
  const expectsNoServer = status !== undefined || output.some((line) => /refused|failed to connect/i.test(line));
  if (port !== undefined && !expectsNoServer) await waitForPort(Number(port), jobs, shell);
}

/** Records the jobs that have failed by themselves, unless the page shows that. */
export async function collectEndedJobs(session: Session, untilTheyEnd = false): Promise<void> {
  const { shell, scenario, segment } = session;
  const shown = (scenario.segments[segment]?.actions ?? []).flatMap((action) =>
    action.kind === 'transcript' ? action.commands.flatMap(({ output }) => output) : [],
  );
  for (const job of session.jobs.filter((each) => !each.isDone && each.segment === segment)) {
    await settle(job, shell);
    const status = await statusOf(job, shell, untilTheyEnd ? session.timeout : undefined);
    job.isDone = status !== undefined;
    const isShown =
      showsFailure(job.step.output) ||
      shown.some((line) => /^\[\d+\][+-]? +Exit (\d+)/.exec(line)?.[1] === String(status));
    if (!status || isShown) continue;
    const { step, inferred } = job;
    const printed = excerptOf(shell.backgroundOutput);
    const missing = await findMissing(step.command, printed.join('\n'), session);
    record(job.block, { kind: 'job', step, inferred, status, printed, missing }, session);
  }
}
