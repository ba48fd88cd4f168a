import type { Cache } from './cache.ts';

/**
 * Small facts that a build wants of every page, kept as one entry of the cache: a file for each would cost more than
 * it saves. A fact's key stands for all that it follows from, and its value is JSON.
 */
export class Ledger {
  readonly #cache: Cache | undefined;
  readonly #name: string;
  readonly #stored: Map<string, unknown>;
  readonly #used = new Map<string, unknown>();
  #hasNews = false;

  constructor(cache?: Cache, name = '') {
    this.#cache = cache;
    this.#name = name;
    this.#stored = new Map(cache?.read<[string, unknown][]>('ledgers', name));
  }

  remember<T extends NonNullable<unknown>>(key: string, compute: () => T): T {
    let value = this.#stored.get(key) as T | undefined;
    if (value === undefined) {
      value = compute();
      this.#stored.set(key, value);
      this.#hasNews = true;
    }
    this.#used.set(key, value);
    return value;
  }

  /** Keeps what this build has asked for, and drops the rest. */
  save(): void {
    if (this.#hasNews) this.#cache?.write('ledgers', this.#name, [...this.#used]);
  }
}
