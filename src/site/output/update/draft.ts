import { cpSync, linkSync, mkdirSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { makeScratch, type Scratch, sweepScratch } from '../../../core/scratch.ts';
import type { SiteThreads } from '../../jobs.ts';
import { type Batch, makeFolder, parentOf, writeBatch } from './write-files.ts';

const fullBatch = { files: 64, bytes: 4_000_000 };
const prefix = '.docproof-build';

/** Removes the drafts of killed builds. Making a draft does so too. */
export function sweepDrafts(out: string): void {
  sweepScratch(dirname(out), prefix);
}

/** The files that a build has made anew. They wait beside the output folder, so that a rename can put them in place. */
export class Draft {
  readonly root: string;
  readonly #scratch: Scratch;
  readonly #threads: SiteThreads;
  readonly #signatures = new Map<string, string>();
  readonly #writes: Promise<void>[] = [];
  readonly #folders = new Set<string>();
  #waiting: Batch['files'] = [];
  #waitingBytes = 0;
  #spares = 0;

  constructor(out: string, threads: SiteThreads) {
    this.#scratch = makeScratch(dirname(out), prefix);
    this.#threads = threads;
    this.root = join(this.#scratch.path, 'site');
    mkdirSync(this.root);
  }

  /** Another thread writes the files while this one renders the next. */
  add(path: string, content: string | Uint8Array): void {
    // A view would take all the memory behind it to that thread.
    this.#waiting.push([path, typeof content === 'string' ? content : new Uint8Array(content)]);
    this.#waitingBytes += content.length;
    if (this.#waiting.length < fullBatch.files && this.#waitingBytes < fullBatch.bytes) return;
    const batch = this.#takeBatch();
    const writing = this.#threads.beside('writeBatch', batch).then(this.#signing(batch));
    // `finish` throws it.
    writing.catch(() => undefined);
    this.#writes.push(writing);
  }

  /** Waits until all is written, and gives the signatures by path. */
  async finish(): Promise<Map<string, string>> {
    const batch = this.#takeBatch();
    this.#signing(batch)(writeBatch(batch));
    await Promise.all(this.#writes);
    return this.#signatures;
  }

  /** Takes in a file that is right already. */
  adopt(path: string, file: string): void {
    makeFolder(this.root, parentOf(path), this.#folders);
    share(file, `${this.root}/${path}`);
  }

  /** A free name for something that is to be deleted with the draft. */
  spareName(): string {
    return join(this.#scratch.path, `spare-${this.#spares++}`);
  }

  /** Deleting a large site takes as long as writing it, and the thread pool can share the work. */
  async remove(): Promise<void> {
    await Promise.allSettled(this.#writes);
    const { path } = this.#scratch;
    const options = { recursive: true, force: true };
    await Promise.allSettled((await readdir(path)).map((name) => rm(join(path, name), options)));
    this.#scratch.remove();
  }

  #takeBatch(): Batch {
    const files = this.#waiting;
    this.#waiting = [];
    this.#waitingBytes = 0;
    return { root: this.root, files };
  }

  #signing({ files }: Batch): (signatures: string[]) => void {
    const paths = files.map(([path]) => path);
    return (signatures) => {
      for (const [index, path] of paths.entries()) this.#signatures.set(path, signatures[index] as string);
    };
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
