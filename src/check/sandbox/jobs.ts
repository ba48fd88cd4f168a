import { linesOf } from '../../core/text.ts';
import type { Shell } from './shell.ts';

/** A process group of the page's shell. */
export interface JobId {
  pid: number;
  /** The `Shell.generation` that started the job. Jobs are lost when a new shell takes over. */
  generation: number;
}

const patience = 120_000;
const pollSeconds = 0.04;
/** A job that has used no processor for this many polls is waiting for something. */
const quietPolls = 3;
/** A job that stays busy for this many polls, after Go's tools have finished, counts as started. */
const busyPolls = 40;

/** Lists the shell's jobs that are not in `known`, ended or not. One that ended at once is found through `$!`. */
export async function listJobs(shell: Shell, known: JobId[]): Promise<JobId[]> {
  const { output } = await shell.runInside('builtin jobs -p', patience);
  const isReported = (pid: number): boolean =>
    pid > 1 && !known.some((job) => job.pid === pid && job.generation === shell.generation);
  const listed = linesOf(output).map(Number).filter(isReported);
  const pids =
    listed.length > 0
      ? listed
      : [Number((await shell.runInside(`builtin echo "\${!-}"`, patience)).output)].filter(isReported);
  return pids.map((pid) => ({ pid, generation: shell.generation }));
}

/** Returns a job's exit status, or undefined while it runs. A job that was lost with its shell counts as successful. */
export async function statusOf(
  { pid, generation }: JobId,
  shell: Shell,
  waitFor?: number,
): Promise<number | undefined> {
  if (generation !== shell.generation) return 0;
  const isRunning = linesOf((await shell.runInside('builtin jobs -pr', patience)).output).includes(String(pid));
  if (isRunning && waitFor === undefined) return undefined;
  const { status, trouble } = await shell.runInside(`builtin wait ${pid}`, waitFor ?? patience);
  return trouble ? undefined : status;
}

/** Waits until a job has ended, or has started and become idle. Without /proc, it waits for about two seconds. */
export async function settle({ pid, generation }: JobId, shell: Shell): Promise<void> {
  if (generation !== shell.generation) return;
  const script = `
    builtin set +f; quiet=0 busy=0 before=
    while kill -0 -- -${pid} 2>/dev/null && [ $quiet -lt ${quietPolls} ] && [ $busy -lt ${busyPolls} ]; do
      now= tools= programs=
      for stat in /proc/[0-9]*/stat; do
        read -r line 2>/dev/null <"$stat" || continue
        builtin set -- \${line##*) }
        [ "$3" = ${pid} ] || continue
        now="$now $stat:$(( \${12} + \${13} ))"
        case $line in
          *'(compile)'* | *'(link)'* | *'(vet)'* | *'(asm)'* | *'(cgo)'*) tools=1 ;;
          *'(go)'* | *'(bash)'*) ;;
          *) programs=1 ;;
        esac
        case $line in *'(go)'*) now="$now go" ;; esac
        for task in "\${stat%stat}"task/*/stat; do
          read -r line 2>/dev/null <"$task" && case \${line##*) } in [RD]*) now="$now $busy$RANDOM" ;; esac
        done
      done
      case "$tools:$programs:$now" in 1:* | ::*' go'*) quiet=0 busy=0 ;; *)
        if [ -n "$now" ] && [ "$now" = "$before" ]; then quiet=$((quiet + 1)); else quiet=0 busy=$((busy + 1)); fi ;;
      esac
      before=$now
      [ $SECONDS -lt ${patience / 2000} ] || break
      sleep ${pollSeconds}
    done`;
  await shell.runAside(`SECONDS=0;${script}`, patience);
}

/**
 * Waits up to 30 seconds until something listens on a port, or all `jobs` have ended. With /proc, it opens no
 * connection.
 */
export async function waitForPort(port: number, jobs: JobId[], shell: Shell): Promise<void> {
  const listening = `:${port.toString(16).toUpperCase().padStart(4, '0')} [0-9A-F:]* 0A `;
  const isUp = `if [ -r /proc/net/tcp ]; then grep -qs '${listening}' /proc/net/tcp /proc/net/tcp6; else (: </dev/tcp/127.0.0.1/${port}); fi`;
  const isAlive = [...jobs.map(({ pid }) => `kill -0 -- -${pid} 2>/dev/null`), 'false'].join(' || ');
  await shell.runAside(
    `SECONDS=0; until ${isUp} || ! { ${isAlive}; } || [ $SECONDS -ge 30 ]; do sleep ${pollSeconds}; done`,
    patience,
  );
}

export async function signal({ pid, generation }: JobId, name: 'INT' | 'KILL', shell: Shell): Promise<void> {
  if (generation === shell.generation) await shell.runAside(`kill -${name} -- -${pid}`, patience);
}

/** Returns the addresses that something listens on, or undefined if /proc does not say. */
export async function listeningPorts(shell: Shell): Promise<string[] | undefined> {
  const { output } = await shell.runAside('cat /proc/net/tcp /proc/net/tcp6 2>/dev/null', patience);
  const sockets = linesOf(output).map((line) => line.trim().split(/\s+/));
  return sockets.length > 0
    ? sockets.flatMap(([, address = '', , state]) => (state === '0A' ? [address] : []))
    : undefined;
}
