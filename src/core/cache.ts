import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeAtomically } from './files.ts';
import { hashBytes, hashOf } from './hash.ts';
import { dependingOn, type OutputFiles } from './output.ts';
import { codeFingerprint } from './package.ts';

function defaultCacheDir(): string {
  return process.env.DOCPROOF_CACHE_DIR || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'docproof');
}

const checksumLength = 32;

/** Work stored under a hash of its inputs and of docproof's code. A stale, foreign or damaged entry is a miss. */
export class Cache {
  readonly dir: string;
  readonly #recipe: string | undefined;

  /** `recipe` replaces the hash of docproof's code in every key, for work so slow that it should outlast an upgrade. */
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
        `${this.dir}/${kind}/${name}`,
        Buffer.concat([Buffer.from(this.#hash(kind, name, hashBytes(content))), content]),
      );
    } catch {
      // A cache that cannot be written costs only time.
    }
  }

  /** Whether an entry's file exists. Its checksum is not verified, so reading it may still be a miss. */
  has(kind: string, key: string): boolean {
    return existsSync(`${this.dir}/${kind}/${this.#hash(key)}`);
  }

  hasAny(kind: string): boolean {
    return existsSync(`${this.dir}/${kind}`);
  }

  readText(kind: string, key: string): string | undefined {
    return this.readBytes(kind, key)?.toString();
  }

  writeText(kind: string, key: string, text: string): void {
    this.writeBytes(kind, key, Buffer.from(text));
  }

  read<T>(kind: string, key: string): T | undefined {
    const text = this.readText(kind, key);
    return text === undefined ? undefined : JSON.parse(text);
  }

  write(kind: string, key: string, value: unknown): void {
    this.writeText(kind, key, JSON.stringify(value));
  }

  readAll<T>(kind: string): T[] {
    if (!this.hasAny(kind)) return [];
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
      const entry = readFileSync(`${this.dir}/${kind}/${name}`);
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

/** A set of files is one entry: a line of JSON with their paths, sizes and hashes, and then their bytes. */
type Listing = [path: string, size: number, hash: string][];

export function readFiles(cache: Cache | undefined, kind: string, key: string): OutputFiles | undefined {
  const entry = cache?.readBytes(kind, key);
  return entry && filesIn(entry);
}

export function writeFiles(
  cache: Cache | undefined,
  kind: string,
  key: string,
  files: [path: string, content: Uint8Array][],
): OutputFiles {
  const listing: Listing = files.map(([path, content]) => [path, content.length, hashBytes(content)]);
  const entry = Buffer.concat([Buffer.from(`${JSON.stringify(listing)}\n`), ...files.map(([, content]) => content)]);
  cache?.writeBytes(kind, key, entry);
  return filesIn(entry);
}

function filesIn(entry: Buffer): OutputFiles {
  let end = entry.indexOf('\n') + 1;
  const listing: Listing = JSON.parse(entry.toString('utf8', 0, end));
  return new Map(
    listing.map(([path, size, hash]) => {
      end += size;
      const content = entry.subarray(end - size, end);
      return [
        path,
        dependingOn(
          () => hash,
          () => content,
        ),
      ];
    }),
  );
}
