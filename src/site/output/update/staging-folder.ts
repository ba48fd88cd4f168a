import {
  accessSync,
  constants,
  cpSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { signatureOf } from '../../../core/files.ts';
import { stagingPrefix } from '../../../core/output.ts';
import { makeScratch, type Scratch, sweepScratch } from '../../../core/scratch.ts';
import { parentOf } from './listing.ts';

/** Whether the output folder must be updated from within, because it is a mount point or its parent is read-only. */
export function isFixedInPlace(out: string): boolean {
  if (!existsSync(out)) return false;
  try {
    accessSync(dirname(out), constants.W_OK);
    // The file does not exist, but Linux reports a rename across mounts before it reports that.
    renameSync(join(out, stagingPrefix), join(dirname(out), stagingPrefix));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') return true;
  }
  return lstatSync(out).dev !== lstatSync(dirname(out)).dev;
}

/** Removes the staging folders of killed builds. Creating a `StagingFolder` does so too. */
export function sweepStagingFolders(parent: string): void {
  sweepScratch(parent, stagingPrefix);
}

/** A temporary folder for a build's new files. It is on the output's disk, so that a rename can put them in place. */
export class StagingFolder {
  readonly root: string;
  readonly #scratch: Scratch;
  readonly #folders = new Set<string>();
  #spares = 0;

  constructor(parent: string) {
    this.#scratch = makeScratch(parent, stagingPrefix);
    this.root = join(this.#scratch.path, 'site');
    mkdirSync(this.root);
  }

  /** Writes a file, and returns its signature. */
  add(path: string, content: string | Uint8Array): string {
    const file = this.#placeFor(path);
    writeFileSync(file, content);
    return signatureOf(lstatSync(file));
  }

  /** Links in a file of the output folder that is already up to date. */
  adopt(path: string, file: string): void {
    share(file, this.#placeFor(path));
  }

  /** Returns an unused path for something that is to be deleted together with the staging folder. */
  spareName(): string {
    return join(this.#scratch.path, `spare-${this.#spares++}`);
  }

  /** Deletes the folder in parallel, because deleting a large site takes as long as writing it. */
  async remove(): Promise<void> {
    const { path } = this.#scratch;
    const options = { recursive: true, force: true };
    await Promise.allSettled((await readdir(path)).map((name) => rm(join(path, name), options)));
    this.#scratch.remove();
  }

  #placeFor(path: string): string {
    const folder = parentOf(path);
    if (!this.#folders.has(folder)) mkdirSync(`${this.root}/${folder}`, { recursive: true });
    this.#folders.add(folder);
    return `${this.root}/${path}`;
  }
}

/** Hard-links a file, or copies it with its timestamps if the disk has no hard links. */
export function share(file: string, name: string): void {
  try {
    linkSync(file, name);
  } catch {
    cpSync(file, name, { preserveTimestamps: true });
  }
}
