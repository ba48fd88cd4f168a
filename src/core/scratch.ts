import { mkdirSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { removeTree } from './files.ts';
import { hashBytes } from './hash.ts';

/** A temporary folder, which is removed at exit if not before. */
export interface Scratch {
  path: string;
  remove(): void;
}

const cleanUps = new Set<() => void>();
const signalStatuses = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
const exitFor = (signal: keyof typeof signalStatuses): never => process.exit(signalStatuses[signal]);

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) cleanUp();
}

function listen(method: 'on' | 'off'): void {
  process[method]('exit', cleanUpAll);
  for (const signal of Object.keys(signalStatuses)) process[method](signal, exitFor);
}

/** Runs `cleanUp` once: when the returned function is called, or else when the process ends, by Ctrl-C too. */
export function atExit(cleanUp: () => void): () => void {
  const once = (): void => {
    if (!cleanUps.delete(once)) return;
    cleanUp();
    if (cleanUps.size === 0) listen('off');
  };
  if (cleanUps.size === 0) listen('on');
  cleanUps.add(once);
  return once;
}

/** Makes a folder that goes with this process. What a killed process left under the same prefix goes first. */
export function makeScratch(parent: string, prefix: string): Scratch {
  // Containers may share the folder, and each has process ids of its own.
  const stem = `${prefix}-${hashBytes(hostname()).slice(0, 4)}-`;
  mkdirSync(parent, { recursive: true });
  for (const name of readdirSync(parent)) {
    if (!name.startsWith(stem) || isRunning(Number.parseInt(name.slice(stem.length), 10))) continue;
    try {
      removeTree(join(parent, name));
    } catch {
      // Another user's, or another process is removing it too.
    }
  }
  const path = realpathSync(mkdtempSync(join(parent, `${stem}${process.pid}-`)));
  return { path, remove: atExit(() => removeTree(path)) };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
