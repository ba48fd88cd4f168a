import { closeSync, cpSync, fstatSync, linkSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { makeScratch, type Scratch } from '../../../core/scratch.ts';
import { signatureOf } from './survey.ts';

/** `a/b` for `a/b/c`, and nothing for `a`. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The files that a build has made anew. They wait beside the output folder, so that a rename can put them in place. */
export class Draft {
  readonly root: string;
  readonly #scratch: Scratch;
  readonly #folders = new Set<string>();
  #spares = 0;

  constructor(out: string) {
    this.#scratch = makeScratch(dirname(out), '.docproof-build');
    this.root = join(this.#scratch.path, 'site');
  }

  /** Gives the new file's signature. */
  write(path: string, content: string | Uint8Array): string {
    const file = openSync(this.placeFor(path), 'w');
    try {
      writeFileSync(file, content);
      return signatureOf(fstatSync(file));
    } finally {
      closeSync(file);
    }
  }

  /** Where a file of the site goes. The folders above it are made. */
  placeFor(path: string): string {
    const folder = parentOf(path);
    if (!this.#folders.has(folder)) mkdirSync(`${this.root}/${folder}`, { recursive: true });
    this.#folders.add(folder);
    return `${this.root}/${path}`;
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
}

/** Gives a file a second name, or where the disk has no hard links a copy with the same time. */
export function share(file: string, name: string): void {
  try {
    linkSync(file, name);
  } catch {
    cpSync(file, name, { preserveTimestamps: true });
  }
}
