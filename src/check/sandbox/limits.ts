import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statfsSync } from 'node:fs';
import { totalmem } from 'node:os';
import { promisify } from 'node:util';
import { groupBy, sum } from '../../core/collections.ts';
import { formatSize, parseSize } from '../../core/size.ts';
import { linesOf } from '../../core/text.ts';
import type { Config } from '../../load/config/schema.ts';

/** What a page's processes may use together. Sizes are in bytes. */
export interface Limits {
  memory: number;
  processes: number;
  disk: number;
}

export interface Overrun {
  limit: keyof Limits;
  /** The limit, in words: "4 GiB of memory". */
  text: string;
}

const gibibyte = 2 ** 30;
/**
 * Milliseconds between two measurements. One costs a few of them, and a program can take some hundred megabytes
 * meanwhile.
 */
const lookEvery = 200;

export function limitsOf({ limits = {} }: Config): Limits {
  const machine = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return {
    memory: parseSize(limits.memory ?? '') ?? Math.min(4 * gibibyte, machine / 2),
    processes: limits.processes ?? 512,
    disk: parseSize(limits.disk ?? '') ?? 4 * gibibyte,
  };
}

interface Process {
  pid: number;
  parent: number;
  session: number;
  memory(): number;
}

/** Resolves to a command's output even if it fails, as `du` does when a file is removed while it counts. */
const outputOf = (command: string, args: string[]): Promise<string> =>
  promisify(execFile)(command, args, { maxBuffer: 2 ** 26 }).then(
    ({ stdout }) => stdout,
    ({ stdout = '' }) => stdout,
  );

function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return '';
  }
}

async function allProcesses(): Promise<Process[]> {
  if (!existsSync('/proc/self/stat')) {
    // macOS's ps shows no session id, so the process group is used instead.
    return linesOf(await outputOf('ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'pgid=', '-o', 'rss='])).map(
      (line) => {
        const [pid = 0, parent = 0, session = 0, kibibytes = 0] = line.trim().split(/\s+/).map(Number);
        return { pid, parent, session, memory: () => kibibytes * 1024 };
      },
    );
  }
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => {
      const [, parent = 0, , session = 0] = procFile(pid, 'stat')
        .replace(/^.*\) /s, '')
        .split(' ', 4)
        .map(Number);
      // Mapped files are not counted, because the kernel can drop their pages and read them again.
      const own = (): RegExpExecArray[] => [
        ...procFile(pid, 'status').matchAll(/^(?:RssAnon|RssShmem|VmSwap):\s*(\d+)/gm),
      ];
      return { pid: Number(pid), parent, session, memory: () => 1024 * sum(own().map(([, size]) => Number(size))) };
    });
}

/** The leader of a session, and all that it has started. */
async function processesUnder(leader: number): Promise<Process[]> {
  const all = await allProcesses();
  const children = groupBy(all, ({ parent }) => parent);
  const found = new Set(all.filter(({ session }) => session === leader));
  for (const { pid } of found) for (const child of children.get(pid) ?? []) found.add(child);
  return [...found];
}

function freeSpaceAt(folder: string): number {
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

/**
 * Watches a shell's processes and its folder, until one of the limits is passed or the returned function is called.
 * `ulimit` would not do: it counts each process alone, spares root, and breaks Go's race detector.
 */
export function watchLimits(
  leader: number,
  folder: string,
  limits: Limits,
  stop: (overrun: Overrun) => void,
): () => void {
  let freeWhenCounted = freeSpaceAt(folder);
  let counted = 0;
  const look = async (): Promise<Overrun | undefined> => {
    const own = await processesUnder(leader);
    if (own.length > limits.processes) return { limit: 'processes', text: `${limits.processes} processes` };
    if (sum(own.map((each) => each.memory())) > limits.memory)
      return { limit: 'memory', text: `${formatSize(limits.memory)} of memory` };
    // `du` is slow, so it runs only once the disk has lost enough free space for the limit to be exceeded.
    const free = freeSpaceAt(folder);
    freeWhenCounted = Math.max(freeWhenCounted, free);
    if (counted + freeWhenCounted - free <= limits.disk) return undefined;
    freeWhenCounted = free;
    counted = 1024 * (Number.parseInt(await outputOf('du', ['-sk', folder]), 10) || 0);
    return counted > limits.disk ? { limit: 'disk', text: `${formatSize(limits.disk)} of disk` } : undefined;
  };
  let timer: NodeJS.Timeout | undefined;
  const wait = (): void => {
    timer = setTimeout(async () => {
      const overrun = await look().catch(() => undefined);
      if (timer && overrun) stop(overrun);
      else if (timer) wait();
    }, lookEvery);
  };
  wait();
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
