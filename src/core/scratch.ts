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

/** Creates a temporary folder that is removed when this process exits. */
export function makeScratch(parent: string, prefix: string): Scratch {
  const path = claimScratch(parent, prefix);
  return { path, remove: atExit((isInterrupted) => (isInterrupted ? removeQuickly : removeTree)(path)) };
}

// The prefix of a scratch folder includes the host name, because containers may share a folder but not process ids.
const stemOf = (prefix: string): string => `${prefix}-${hashBytes(hostname()).slice(0, 4)}-`;

/** Creates a temporary folder that the caller must remove. */
export function claimScratch(parent: string, prefix: string): string {
  mkdirSync(parent, { recursive: true });
  sweepScratch(parent, prefix);
  return realpathSync(mkdtempSync(join(parent, `${stemOf(prefix)}${process.pid}-`)));
}

/** Removes the scratch folders with this prefix whose processes no longer run. */
export function sweepScratch(parent: string, prefix: string): void {
  const stem = stemOf(prefix);
  for (const name of readdirSync(parent)) {
    if (!name.startsWith(stem) || isRunning(Number.parseInt(name.slice(stem.length), 10))) continue;
    try {
      removeTree(join(parent, name));
    } catch {
      // The folder belongs to another user, or another process is removing it too.
    }
  }
}

/** Deleting this many files and folders takes a quarter of a second. */
const mostToWaitFor = 3000;

/** Removes a folder after Ctrl-C. A large one is left to a background process, so that docproof exits at once. */
function removeQuickly(folder: string): void {
  // Renaming the folder keeps processes that still run from writing more into it.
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
