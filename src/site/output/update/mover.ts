import { chmodSync, readFileSync, renameSync, statSync } from 'node:fs';
import { messageOf } from '../../../core/diagnostic.ts';
import { stampOf } from './listing.ts';

// This file is a program that makes all of a list of renames or none, and prints why if it made none. It is a process
// of its own, so that killing the build cannot stop it halfway.

export interface Move {
  from: string;
  to: string;
  /** A hard link to the file that the move replaces, for undoing it. */
  backup?: string;
}

export interface MovePlan {
  build: number;
  folder: string;
  stamp: string;
  moves: Move[];
}

function touch(path: string): void {
  try {
    chmodSync(path, statSync(path).mode);
  } catch {
    // A mounted folder may belong to another user.
  }
}

const { build, folder, stamp, moves }: MovePlan = JSON.parse(readFileSync(0, 'utf8'));
const done: Move[] = [];
try {
  if (process.ppid !== build && process.platform !== 'win32') throw new Error('the build has ended');
  if (stampOf(folder) !== stamp) throw new Error('something else has changed it meanwhile');
  // Changes the folder's stamp, so that a concurrent build notices this one.
  if (moves.every(({ from }) => from !== folder)) touch(folder);
  for (const move of moves) {
    renameSync(move.from, move.to);
    done.unshift(move);
  }
} catch (error) {
  for (const { from, to, backup } of done) renameSync(backup ?? to, backup ? to : from);
  process.exitCode = 1;
  process.stdout.write(messageOf(error));
}
