import type { Cache } from './cache.ts';
import { getOrAdd } from './collections.ts';

type Facts = Map<string, Map<string, unknown>>;
type Stored = [kind: string, facts: [key: string, value: unknown][]][];

/**
 * Small facts that a build needs about every page, stored as one cache entry because a file for each would cost more
 * than it saves. A fact's kind and key must cover all its inputs, and its value must be JSON.
 */
export class PageIndex {
  readonly #cache: Cache | undefined;
  readonly #name: string;
  readonly #stored: Facts;
  readonly #used: Facts = new Map();
  #isChanged = false;

  constructor(cache?: Cache, name = '') {
    this.#cache = cache;
    this.#name = name;
    this.#stored = new Map(cache?.read<Stored>('page-indexes', name)?.map(([kind, facts]) => [kind, new Map(facts)]));
  }

  remember<T extends NonNullable<unknown>>(kind: string, key: string, compute: () => T): T {
    const used = getOrAdd(this.#used, kind, () => new Map());
    let value = used.get(key);
    if (value !== undefined) return value as T;
    value = this.#stored.get(kind)?.get(key);
    this.#isChanged ||= value === undefined;
    value ??= compute();
    used.set(key, value);
    return value as T;
  }

  /**
   * Stores the facts that this run used and drops the others. It writes nothing unless some fact was newly computed.
   */
  save(): void {
    if (!this.#isChanged) return;
    const stored: Stored = [...this.#used].map(([kind, facts]) => [kind, [...facts]]);
    this.#cache?.write('page-indexes', this.#name, stored);
  }
}
