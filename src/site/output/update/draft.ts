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
import { draftPrefix } from '../../../core/output.ts';
import { makeScratch, type Scratch, sweepScratch } from '../../../core/scratch.ts';
import { parentOf } from './survey.ts';

/** A mount point cannot be renamed, and nothing can be moved into it from outside. Nor can a draft lie in a read-only parent. */
export function isFixedInPlace(out: string): boolean {
  if (!existsSync(out)) return false;
  try {
    accessSync(dirname(out), constants.W_OK);
    // There is no such file, but Linux compares the mounts first.
    renameSync(join(out, draftPrefix), join(dirname(out), draftPrefix));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') return true;
  }
  return lstatSync(out).dev !== lstatSync(dirname(out)).dev;
}

/** Removes the drafts of killed builds. Making a draft does so too. */
export function sweepDrafts(parent: string): void {
  sweepScratch(parent, draftPrefix);
}

/** The files that a build has made anew. They wait on the output's disk, so that a rename can put them in place. */
export class Draft {
  readonly root: string;
  readonly #scratch: Scratch;
  readonly #folders = new Set<string>();
  #spares = 0;

  constructor(parent: string) {
    this.#scratch = makeScratch(parent, draftPrefix);
    this.root = join(this.#scratch.path, 'site');
    mkdirSync(this.root);
  }

  /** Writes a file, and gives its signature. */
  add(path: string, content: string | Uint8Array): string {
    const file = this.#placeFor(path);
    writeFileSync(file, content);
    return signatureOf(lstatSync(file));
  }

  /** Takes in a file that is right already. */
  adopt(path: string, file: string): void {
    share(file, this.#placeFor(path));
  }

  /** A free name for something that is to be deleted with the draft. */
  spareName(): string {
    return join(this.#scratch.path, `spare-${this.#spares++}`);
  }

  /** Deleting a large site takes as long as writing it, and the thread pool can share the work. */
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

/** Gives a file a second name, or where the disk has no hard links a copy with the same time. */
export function share(file: string, name: string): void {
  try {
    linkSync(file, name);
  } catch {
    cpSync(file, name, { preserveTimestamps: true });
  }
}
