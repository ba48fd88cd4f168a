import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, renameSync } from 'node:fs';
import type { Socket } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { atExit } from './at-exit.ts';
import { removeTree } from './files.ts';
import { hashBytes } from './hash.ts';

/** A temporary folder, which is removed at exit if not before. */
export interface Scratch {
  path: string;
  remove(): void;
}

/** Makes a folder that goes with this process. */
export function makeScratch(parent: string, prefix: string): Scratch {
  const path = claimScratch(parent, prefix);
  return { path, remove: atExit((isHurried) => (isHurried ? removeInHaste : removeTree)(path)) };
}

// Containers may share the folder, and each has process ids of its own.
const stemOf = (prefix: string): string => `${prefix}-${hashBytes(hostname()).slice(0, 4)}-`;

/** Makes a folder that the caller is to remove. */
export function claimScratch(parent: string, prefix: string): string {
  mkdirSync(parent, { recursive: true });
  sweepScratch(parent, prefix);
  return realpathSync(mkdtempSync(join(parent, `${stemOf(prefix)}${process.pid}-`)));
}

/** Removes what killed processes have left under a prefix. */
export function sweepScratch(parent: string, prefix: string): void {
  const stem = stemOf(prefix);
  for (const name of readdirSync(parent)) {
    if (!name.startsWith(stem) || isRunning(Number.parseInt(name.slice(stem.length), 10))) continue;
    try {
      removeTree(join(parent, name));
    } catch {
      // Another user's, or another process is removing it too.
    }
  }
}

/** Deleting this many files and folders takes a quarter of a second. */
const mostToWaitFor = 3000;

/** After Ctrl-C, a large folder is left to a process of its own. */
function removeInHaste(folder: string): void {
  // Under another name, nothing can go on filling it.
  const path = `${folder}-ended`;
  try {
    renameSync(folder, path);
    if (holdsFewerThan(mostToWaitFor, path)) removeTree(path);
    else removeAfterExit(path);
  } catch {
    // The next run removes what is left.
  }
}

/** Starts a process that waits for this one to end, however it does, and then removes a folder. */
export function removeAfterExit(path: string): void {
  const script = `process.stdin.resume().on('end', () => fs.rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 }))`;
  const child = spawn(process.execPath, ['-e', script, path], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    windowsHide: true,
  });
  child.on('error', () => undefined).unref();
  (child.stdin as Socket).unref();
}

function holdsFewerThan(most: number, root: string): boolean {
  const folders = [root];
  let count = 0;
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (++count === most) return false;
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
    }
  }
  return true;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
