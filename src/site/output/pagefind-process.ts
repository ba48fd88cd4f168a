import childProcess, { type ChildProcess, type SpawnOptions } from 'node:child_process';
import { UsageError } from '../../core/problem.ts';

export type CreateIndex = typeof import('pagefind').createIndex;

/** A thread has one Pagefind, so its users take turns. */
let turn: Promise<unknown> = Promise.resolve();

/** Runs Pagefind for the length of `work`. */
export function withPagefind<T>(work: (createIndex: CreateIndex) => Promise<T>): Promise<T> {
  const result = turn.then(async () => {
    const pagefind = await import('pagefind');
    try {
      return await new Promise<T>((resolve, reject) => {
        const child = quietly(() => work(pagefind.createIndex).then(resolve, reject));
        let said = '';
        child?.stderr?.on('data', (chunk) => {
          said += chunk;
        });
        child?.on('close', (status, signal) => {
          reject(
            new UsageError(`Pagefind could not index the site: ${said.trim() || `it ended with ${signal ?? status}`}`),
          );
        });
      });
    } finally {
      await pagefind.close();
    }
  });
  turn = result.catch(() => undefined);
  return result;
}

/**
 * Gives the process that `start` spawns a pipe for its errors. Pagefind's library has no option for that, and the
 * program prints a panic when a build stops before it.
 */
function quietly(start: () => void): ChildProcess | undefined {
  const { spawn } = childProcess;
  let child: ChildProcess | undefined;
  const spawnQuietly = (command: string, args: string[], options: SpawnOptions): ChildProcess => {
    child = spawn(command, args, { ...options, stdio: 'pipe' });
    return child;
  };
  childProcess.spawn = spawnQuietly as typeof spawn;
  try {
    start();
  } finally {
    childProcess.spawn = spawn;
  }
  return child;
}
