import { setTimeout as sleep } from 'node:timers/promises';
import { varies } from '../../../examples/causes.ts';
import { parseShell } from '../../../examples/shell/syntax.ts';
import { visibleLines } from '../../compare/normalize.ts';
import { letOff } from '../../facts.ts';
import { varyingOutput } from '../../rules/suppressions/varying-output.ts';
import { listeningPorts, listJobs, settle, signal, statusOf } from '../../sandbox/jobs.ts';
import { quote } from '../../sandbox/protocol.ts';
import { type Execution, outputLimitBytes } from '../../sandbox/shell.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { type CommandRun, judgeCommand, shownBy, showsRight } from './compare-command.ts';
import { runTool, type Session, type Terminal, timeoutFor } from './session.ts';
import { inputFileFor } from './write-file.ts';

/** How long a program has to print what the page shows, once it is up, and to end after a signal. In milliseconds. */
const patience = 5000;

/** Only the last part of `a && b` stays running, so that a `cd` before it still counts. */
function asJob(command: string, log: string, stdin = '/dev/null'): string {
  const last = parseShell(command).commands.at(-1)?.command;
  const start = (last?.type === 'AndOr' ? last.commands.at(-1) : last)?.pos ?? 0;
  return `${command.slice(0, start)}{ { ulimit -f 262144; ${command.slice(start)}\n} <${quote(stdin)} >${quote(log)} 2>&1 & }`;
}

async function start(step: CommandAction, action: TranscriptAction, session: Session): Promise<Terminal | Execution> {
  const { shell, terminals, jobs, files } = session;
  const log = `${shell.stage.control}/terminal-${jobs.length}`;
  const started = await shell.run(
    asJob(step.command, log, await inputFileFor(step, session)),
    timeoutFor(step, action, session),
    { isJob: true },
  );
  const [job] = started.status === 0 ? await listJobs(shell, jobs) : [];
  if (!job) return { ...started, output: started.output + shell.backgroundOutput };
  jobs.push({ ...job, segment: session.segment, block: action.block, step, isJudged: true });
  terminals.push({ ...job, step, action, log, revision: files.revision, isJudged: false });
  await settle(job, shell);
  return terminals.at(-1) as Terminal;
}

async function outputOf({ log }: Terminal, status: number, session: Session): Promise<Execution> {
  return { ...(await runTool(`head -c ${outputLimitBytes / 2} ${quote(log)}`, session)), status };
}

/** Ends a command as `^C` would, and gives all that it printed. */
async function interrupt(terminal: Terminal, session: Session): Promise<Execution> {
  const { shell, terminals } = session;
  await signal(terminal, 'INT', shell);
  for (const end = Date.now() + patience; Date.now() < end && (await statusOf(terminal, shell)) === undefined; )
    await sleep(20);
  await signal(terminal, 'KILL', shell);
  terminals.splice(terminals.indexOf(terminal), 1);
  return outputOf(terminal, terminal.step.status ?? 0, session);
}

/** Runs a command that the reader leaves running, or stops with `^C`. One that ends by itself is judged like any other. */
export async function runInTerminal(
  step: CommandAction,
  action: TranscriptAction,
  session: Session,
): Promise<CommandRun> {
  const { shell, terminals } = session;
  for (const same of terminals.filter((each) => each.step.command === step.command)) await close(same, session);
  const portsBefore = await listeningPorts(shell);
  const terminal = await start(step, action, session);
  if (!('log' in terminal)) return judgeCommand(step, action, terminal, session);

  let status = await statusOf(terminal, shell);
  const deadline = Date.now() + timeoutFor(step, action, session);
  const isServing = async (): Promise<boolean> =>
    (await listeningPorts(shell))?.some((port) => !portsBefore?.includes(port)) ?? true;
  while (status === undefined && step.terminal === 'mayServe' && !(await isServing())) {
    if (Date.now() > deadline)
      return judgeCommand(step, action, { ...(await interrupt(terminal, session)), trouble: 'timeout' }, session);
    await sleep(50);
    status = await statusOf(terminal, shell);
  }
  if (status !== undefined) {
    terminals.splice(terminals.indexOf(terminal), 1);
    const execution = await outputOf(terminal, status, session);
    // The reader has stopped the server before this one, though the page does not show it.
    const older = action.inferred && /address already in use/.test(execution.output) ? terminals[0] : undefined;
    if (!older) return judgeCommand(step, action, execution, session);
    await close(older, session);
    return runInTerminal(step, action, session);
  }
  if (step.terminal !== 'interrupted') return { status: 0, printed: [] };
  await waitForShown(terminal, session);
  return judgeCommand(step, action, await interrupt(terminal, session), session);
}

/** Whether it has printed what the page shows before any `^C`. More may follow. */
async function waitForShown(terminal: Terminal, session: Session): Promise<boolean> {
  const { step, action } = terminal;
  const mark = step.output.findIndex((line) => line.includes('^C'));
  const lines = [...shownBy({ ...step, output: mark < 0 ? step.output : step.output.slice(0, mark) }), '...'];
  for (const end = Date.now() + patience; ; await sleep(50)) {
    if (showsRight(step, action, (await outputOf(terminal, 0, session)).output, session, lines)) return true;
    if (Date.now() > end) return false;
  }
}

async function close(terminal: Terminal, session: Session): Promise<void> {
  await judge(terminal, session);
  if (session.terminals.includes(terminal)) await interrupt(terminal, session);
}

/** Its output is compared last, since it may tell of the requests that later blocks make. */
async function judge(terminal: Terminal, session: Session): Promise<void> {
  if (terminal.isJudged) return;
  terminal.isJudged = true;
  const { step, action } = terminal;
  const status = await statusOf(terminal, session.shell);
  const isInterrupted = step.output.some((line) => line.includes('^C'));
  const isRight = status === undefined && (await waitForShown(terminal, session));
  if (isRight && !isInterrupted) return;
  const execution =
    status === undefined && isInterrupted
      ? await interrupt(terminal, session)
      : await outputOf(terminal, status ?? 0, session);
  const isKilled = execution.status > 128 || /^signal: (terminated|killed|interrupt)$/m.test(execution.output);
  const open = isInterrupted ? step : { ...step, output: [...step.output, ...(status && !isKilled ? [] : ['...'])] };
  const { fault } = judgeCommand(open, action, isKilled ? { ...execution, status: 0 } : execution, session);
  if (!fault) return;
  const withoutFigures = (lines: string[]): string => lines.join('\n').replace(/\d+/g, '0');
  const [shown, printed] = [shownBy(step), visibleLines(execution.output)];
  const hasMoreRequests =
    action.inferred &&
    !status &&
    shown.length > printed.length &&
    withoutFigures(shown).startsWith(withoutFigures(printed));
  if (hasMoreRequests || (step.mayDiffer && !status)) {
    const reason = { note: 'what it prints depends on the requests that it gets', cause: varies() };
    session.outcomes.revise(letOff(action.block, [fault], { rule: varyingOutput.name, because: step.command, reason }));
  } else session.outcomes.addFault(action.block, fault);
}

/** At the end of a page. They stay up for a page that continues it. */
export async function judgeTerminals(session: Session): Promise<void> {
  for (const terminal of [...session.terminals]) await judge(terminal, session);
}

/** A reader who has changed a server's code starts it again, whether or not the page shows that. */
export async function restartStaleServers(session: Session): Promise<void> {
  for (const terminal of session.terminals.filter(
    ({ revision, action }) => action.inferred && revision !== session.files.revision,
  )) {
    await close(terminal, session);
    const again = await start(terminal.step, terminal.action, session);
    if ('log' in again) again.isJudged = true;
  }
}
