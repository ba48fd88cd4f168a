import { calls, commandsIn } from '../../../examples/shell/syntax.ts';
import { showsFailure } from '../../compare/failures.ts';
import { letOff } from '../../facts.ts';
import { explains } from '../../rules/divergence.ts';
import { afterDoubt } from '../../rules/suppressions/earlier-step.ts';
import { lacking } from '../../rules/suppressions/lacking.ts';
import { listJobs, settle, statusOf, waitForPort } from '../../sandbox/jobs.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { lackIn } from './missing.ts';
import { excerptOf, type Session } from './session.ts';

export async function adoptJobs(
  step: CommandAction,
  { block, inferred }: TranscriptAction,
  session: Session,
): Promise<void> {
  const { shell, jobs, segment } = session;
  for (const job of await listJobs(shell, jobs))
    jobs.push({ ...job, segment, block, step, isGuess: inferred, isJudged: false });
}

/** A reader is slow enough for what they have started: a server is up, and a job that fails at once has failed. */
export async function catchUpWithJobs(step: CommandAction, session: Session): Promise<void> {
  const { command, status, output } = step;
  const { jobs, shell } = session;
  if (jobs.length === 0) return;
  const waits = commandsIn(command).filter(([name]) => name === 'wait');
  if (calls(command, /^(kill|pkill|killall)$/) || waits.length > 0) {
    // With an argument, wait gives the job's status, which the page must then show.
    if (waits.every((words) => words.length === 1))
      await judgeJobs(session, waits.length > 0 && !command.includes('kill'));
    for (const job of jobs) job.isJudged = true;
  }
  const port = /(?:localhost|127\.0\.0\.1|\[::1\]|0\.0\.0\.0)[: ](\d{2,5})\b/.exec(command)?.[1];
  const expectsNoServer = status !== undefined || output.some((line) => /refused|failed to connect/i.test(line));
  if (port !== undefined && !expectsNoServer) await waitForPort(Number(port), jobs, shell);
}

/** Fails the blocks whose jobs have ended in failure by themselves, unless the page shows that. */
export async function judgeJobs(session: Session, untilTheyEnd = false): Promise<void> {
  const { shell, scenario, segment } = session;
  const shown = (scenario.segments[segment]?.actions ?? []).flatMap((action) =>
    action.kind === 'transcript' ? action.commands.flatMap(({ output }) => output) : [],
  );
  for (const job of session.jobs.filter((each) => !each.isJudged && each.segment === segment)) {
    await settle(job, shell);
    const status = await statusOf(job, shell, untilTheyEnd ? session.timeout : undefined);
    job.isJudged = status !== undefined;
    const isShown =
      showsFailure(job.step.output) ||
      shown.some((line) => /^\[\d+\][+-]? +Exit (\d+)/.exec(line)?.[1] === String(status));
    if (!status || isShown) continue;
    const output = excerptOf(shell.backgroundOutput);
    const lack = await lackIn(job.step.command, output.join('\n'), session);
    const { command, start } = job.step;
    const message = `the background job ends by itself with status ${status}`;
    const fault = { rule: 'exit-status', message, offset: start, command, output };
    const divergence = session.divergences.find((each) =>
      explains(each, command, { status, printed: output }, lack !== undefined),
    );
    const excuse = divergence
      ? afterDoubt(divergence)
      : lack && !lack.isTypo && { rule: lacking.name, because: command, reason: lack };
    if (job.isGuess && excuse) session.outcomes.revise(letOff(job.block, [fault], excuse));
    else session.outcomes.addFault(job.block, fault);
  }
}
