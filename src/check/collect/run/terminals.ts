import { setTimeout as sleep } from 'node:timers/promises';
import { parseShell } from '../../../examples/shell/syntax.ts';
import { shownBy } from '../../compare/shown-output.ts';
import { listeningPorts, listJobs, settle, signal, statusOf } from '../../sandbox/jobs.ts';
import { quote } from '../../sandbox/protocol.ts';
import { type Execution, outputLimitBytes } from '../../sandbox/shell.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import { type CommandRun, compareCommand, showsRight } from './compare-command.ts';
import { record, runTool, type Session, type Terminal, timeoutFor } from './session.ts';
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
  const log = `${shell.environment.control}/terminal-${jobs.length}`;
  const started = await shell.run(
    asJob(step.command, log, await inputFileFor(step, session)),
    timeoutFor(step, action, session),
    { isJob: true },
  );
  const [job] = started.status === 0 ? await listJobs(shell, jobs) : [];
  if (!job) return { ...started, output: started.output + shell.backgroundOutput };
  jobs.push({ ...job, segment: session.segment, block: action.block, step, isDone: true });
  terminals.push({ ...job, step, action, log, revision: files.revision, isCompared: false });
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

/** Runs a command that the reader leaves running, or stops with `^C`. One that ends by itself is compared like any other. */
export async function runInTerminal(
  step: CommandAction,
  action: TranscriptAction,
  session: Session,
): Promise<CommandRun> {
  const { shell, terminals } = session;
  for (const same of terminals.filter((each) => each.step.command === step.command)) await close(same, session);
  const portsBefore = await listeningPorts(shell);
  const terminal = await start(step, action, session);
  if (!('log' in terminal)) return compareCommand(step, action, terminal, session);

  let status = await statusOf(terminal, shell);
  const deadline = Date.now() + timeoutFor(step, action, session);
  const isServing = async (): Promise<boolean> =>
    (await listeningPorts(shell))?.some((port) => !portsBefore?.includes(port)) ?? true;
  while (status === undefined && step.terminal === 'mayServe' && !(await isServing())) {
    if (Date.now() > deadline)
      return compareCommand(step, action, { ...(await interrupt(terminal, session)), trouble: 'timeout' }, session);
    await sleep(50);
    status = await statusOf(terminal, shell);
  }
  if (status !== undefined) {
    terminals.splice(terminals.indexOf(terminal), 1);
    const execution = await outputOf(terminal, status, session);
    // The reader has stopped the server before this one, though the page does not show it.
    const older = action.inferred && /address already in use/.test(execution.output) ? terminals[0] : undefined;
    if (!older) return compareCommand(step, action, execution, session);
    await close(older, session);
    return runInTerminal(step, action, session);
  }
  if (step.terminal !== 'interrupted') return { status: 0, printed: [] };
  await waitForShown(terminal, session);
  return compareCommand(step, action, await interrupt(terminal, session), session);
}

/** Whether a command has printed what the page shows before any `^C`. More may follow. */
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
  await compare(terminal, session);
  if (session.terminals.includes(terminal)) await interrupt(terminal, session);
}

/** A server's output is compared as late as possible, since it may tell of the requests that later blocks make. */
async function compare(terminal: Terminal, session: Session): Promise<void> {
  if (terminal.isCompared) return;
  terminal.isCompared = true;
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
  const { fact } = compareCommand(open, action, isKilled ? { ...execution, status: 0 } : execution, session);
  if (fact) record(action.block, { ...fact, step, isBackground: true }, session);
}

/** Compares what the commands that still run have printed, at the end of a page. They stay up for a page that continues it. */
export async function compareTerminals(session: Session): Promise<void> {
  for (const terminal of [...session.terminals]) await compare(terminal, session);
}

/** A reader who has changed a server's code starts it again, whether or not the page shows that. */
export async function restartStaleServers(session: Session): Promise<void> {
  for (const terminal of session.terminals.filter(
    ({ revision, action }) => action.inferred && revision !== session.files.revision,
  )) {
    await close(terminal, session);
    const again = await start(terminal.step, terminal.action, session);
    if ('log' in again) again.isCompared = true;
  }
}
