import { cpSync, linkSync, lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { signatureOf } from '../../../core/files.ts';
import { makeScratch, type Scratch, sweepScratch } from '../../../core/scratch.ts';
import { parentOf } from './survey.ts';

const prefix = '.docproof-build';

/** Removes the drafts of killed builds. Making a draft does so too. */
export function sweepDrafts(out: string): void {
  sweepScratch(dirname(out), prefix);
}

/** The files that a build has made anew. They wait beside the output folder, so that a rename can put them in place. */
export class Draft {
  readonly root: string;
  readonly #scratch: Scratch;
  readonly #folders = new Set<string>();
  #spares = 0;

  constructor(out: string) {
    this.#scratch = makeScratch(dirname(out), prefix);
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
