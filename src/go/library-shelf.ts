import type { Cache } from '../core/cache.ts';
import { getOrAdd } from '../core/collections.ts';
import { hashOf } from '../core/hash.ts';
import { UsageError } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import { type Libraries, type LibraryRequest, prepareLibraries } from './libraries.ts';
import type { Toolchain } from './toolchains.ts';

/** Prepares each set of libraries once in a run, however many pages ask for it. */
export class LibraryShelf {
  readonly #cache: Cache;
  readonly #progress: Progress;
  readonly #prepared = new Map<string, Promise<Libraries>>();

  constructor(cache: Cache, progress: Progress) {
    this.#cache = cache;
    this.#progress = progress;
  }

  get(request: LibraryRequest, toolchain: Toolchain): Promise<Libraries> {
    const { modules, project, asked } = request;
    return getOrAdd(this.#prepared, hashOf(modules, project?.identity, project?.key(), asked, toolchain), () =>
      prepareLibraries(request, toolchain, this.#cache, this.#progress).catch((error: unknown) => {
        // A site that never asked for a project must not stop for the sake of one.
        if (!(error instanceof UsageError) || !project?.isDefault) throw error;
        this.#progress.warn(`examples cannot import the project of ${project.label}. ${error.message}`);
        return this.get({ modules }, toolchain);
      }),
    );
  }
}
