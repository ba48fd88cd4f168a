import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeAtomically } from './files.ts';
import { hashBytes, hashOf } from './hash.ts';
import type { OutputFiles } from './output.ts';
import { codeFingerprint } from './package.ts';

function defaultCacheDir(): string {
  return process.env.DOCPROOF_CACHE_DIR || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'docproof');
}

const checksumLength = 32;

/** Work stored under a hash of its inputs and of docproof's code. A stale, foreign or damaged entry is a miss. */
export class Cache {
  readonly dir: string;
  readonly #recipe: string | undefined;

  /** `recipe` stands in for docproof's code, for work so slow that it should outlast an upgrade. */
  constructor(dir: string = defaultCacheDir(), recipe?: string) {
    this.dir = resolve(dir);
    this.#recipe = recipe;
  }

  readBytes(kind: string, key: string): Buffer | undefined {
    return this.#readEntry(kind, this.#hash(key));
  }

  writeBytes(kind: string, key: string, content: Uint8Array): void {
    const name = this.#hash(key);
    try {
      writeAtomically(
        join(this.dir, kind, name),
        Buffer.concat([Buffer.from(this.#hash(kind, name, hashBytes(content))), content]),
      );
    } catch {
      // A cache that cannot be written costs only time.
    }
  }

  read<T>(kind: string, key: string): T | undefined {
    const content = this.readBytes(kind, key);
    return content && JSON.parse(content.toString());
  }

  write(kind: string, key: string, value: unknown): void {
    this.writeBytes(kind, key, Buffer.from(JSON.stringify(value)));
  }

  readAll<T>(kind: string): T[] {
    try {
      const entries = readdirSync(join(this.dir, kind)).map((name) => this.#readEntry(kind, name));
      return entries.flatMap((content) => (content ? [JSON.parse(content.toString())] : []));
    } catch {
      return [];
    }
  }

  remember<T>(kind: string, key: string, compute: () => T): T {
    const stored = this.read<T>(kind, key);
    if (stored !== undefined) return stored;
    const value = compute();
    this.write(kind, key, value);
    return value;
  }

  #readEntry(kind: string, name: string): Buffer | undefined {
    try {
      const entry = readFileSync(join(this.dir, kind, name));
      const content = entry.subarray(checksumLength);
      return entry.toString('latin1', 0, checksumLength) === this.#hash(kind, name, hashBytes(content))
        ? content
        : undefined;
    } catch {
      return undefined;
    }
  }

  #hash(...values: string[]): string {
    return hashOf(this.#recipe ?? codeFingerprint(), ...values);
  }
}

/** `Cache.remember` for work that makes a set of files. */
export async function rememberFiles(
  cache: Cache | undefined,
  kind: string,
  key: string,
  make: () => Promise<[path: string, content: Uint8Array][]>,
): Promise<OutputFiles> {
  let stored = cache?.read<[path: string, base64: string][]>(kind, key);
  if (!stored) {
    stored = (await make()).map(([path, content]) => [path, Buffer.from(content).toString('base64')]);
    cache?.write(kind, key, stored);
  }
  return new Map(stored.map(([path, base64]) => [path, () => Buffer.from(base64, 'base64')]));
}
