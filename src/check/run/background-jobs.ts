import { heredocDelimiters } from '../../examples/transcript.ts';
import type { CommandAction } from '../plan/actions.ts';
import type { Session } from './session.ts';

const patienceSeconds = 30;

/** Whether a command leaves something running with `&`. */
export function startsJob(command: string): boolean {
  const [firstLine = ''] = command.split('\n');
  const text = heredocDelimiters(firstLine).length > 0 ? firstLine : command;
  const code = text.replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"|\(\(.*?\)\)|\s#.*/g, '');
  return /(?<![&<>|;])&(?![&>])/.test(code) && !/\bwait\b/.test(code);
}

/** A reader is slow enough for the server that they have just started. It is watched for, not connected to. */
export async function waitForServer(
  { command, status, output }: CommandAction,
  { shell, hasBackgroundJobs }: Session,
): Promise<void> {
  const port = /(?:localhost|127\.0\.0\.1|\[::1\]|0\.0\.0\.0)[: ](\d{2,5})\b/.exec(command)?.[1];
  const expectsNoServer = status !== undefined || output.some((line) => /refused|failed to connect/i.test(line));
  if (!hasBackgroundJobs || port === undefined || expectsNoServer) return;
  const listening = `:${Number(port).toString(16).toUpperCase().padStart(4, '0')} [0-9A-F:]* 0A `;
  const isUp = `if [ -r /proc/net/tcp ]; then grep -qs '${listening}' /proc/net/tcp /proc/net/tcp6; else (: </dev/tcp/127.0.0.1/${port}); fi`;
  await shell.runAside(
    `SECONDS=0; until ${isUp} || [ $SECONDS -ge ${patienceSeconds} ]; do sleep 0.05; done`,
    2000 * patienceSeconds,
  );
}
