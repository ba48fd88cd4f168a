import type { Cache } from '../core/cache.ts';
import { hashBytes, hashOf } from '../core/hash.ts';
import { ContentError, errorAt, internalError, messageOf, startOf } from '../core/problem.ts';
import { decode } from '../page/decode.ts';
import { isWholeDocument } from '../page/format.ts';
import { limits, megabytes } from '../page/limits.ts';
import type { PagePlugins } from '../page/read-page.ts';
import type { Page } from '../page/types.ts';
import type { Files, SourceFile } from './types.ts';

/** A parsed page, with a hash of its file and includes. */
export interface StoredPage {
  key: string;
  content: Page;
}

type FileLookup = Pick<Files, 'get'>;

/** Parses each distinct page once: in this process, and through the cache across runs. */
export class PageStore {
  /** Absent where a site has plugins of its own: what a function does cannot be hashed. */
  readonly cache: Cache | undefined;
  readonly #plugins: PagePlugins;
  readonly #memory = new Map<string, unknown>();

  constructor(cache?: Cache, plugins: PagePlugins = {}) {
    this.cache = plugins.remarkPlugins?.length || plugins.rehypePlugins?.length ? undefined : cache;
    this.#plugins = plugins;
  }

  /** Gives nothing for a whole HTML document, unless `evenWhole`. */
  async read(source: SourceFile, files: FileLookup, evenWhole = false): Promise<StoredPage | undefined> {
    const bytes = readSource(source);
    const fileKey = hashOf(source.path, hashBytes(bytes), source.encoding ?? '');
    const keyWith = (includes: string[]): string =>
      hashOf(
        fileKey,
        includes.map((path) => [path, stateOf(files, path)]),
      );
    const knownKey = keyWith(this.#recall<string[]>(fileKey) ?? []);
    const known = this.#recall<Page>(knownKey);
    if (known) return { key: knownKey, content: known };

    // It is copied as it is, so its encoding is no matter.
    if (!evenWhole && isWholeDocument(bytes.toString('latin1', 0, 1024))) return undefined;
    const text = decode(bytes, source.label, source.encoding);
    const isWhole = isWholeDocument(text);
    if (isWhole && !evenWhole) return undefined;
    const included = new Set<string>();
    const readFile = (path: string): string | undefined => {
      included.add(path);
      return readIncluded(files, path);
    };
    // Loaded on a miss only: the parsers take longer to load than a cached site takes to check.
    const { readPage } = await import('../page/read-page.ts');
    const content = await readPage({ text, file: source.label, path: source.path, readFile }, this.#plugins).catch(
      (error: unknown) => {
        throw error instanceof ContentError ? error : new ContentError([internalError(source.label, error)]);
      },
    );
    const key = keyWith([...included]);
    if (isWhole) return { key, content };
    if (included.size > 0) this.#keep(fileKey, [...included]);
    this.#keep(key, content);
    return { key, content };
  }

  #recall<T>(key: string): T | undefined {
    if (!this.#memory.has(key)) this.#memory.set(key, this.cache?.read('pages', key));
    return this.#memory.get(key) as T | undefined;
  }

  #keep(key: string, value: unknown): void {
    this.#memory.set(key, value);
    this.cache?.write('pages', key, value);
  }
}

function readSource(source: SourceFile): Buffer {
  const refuse = (message: string, mend: string): Error =>
    new ContentError([errorAt(startOf(source.label), message, mend)]);
  if (source.refusal) {
    throw refuse(
      `this page cannot be read: ${source.refusal}`,
      source.remedy ?? 'Put the file itself here, or use "extends".',
    );
  }
  const { size } = source;
  if (size > limits.fileBytes) {
    const shown =
      megabytes(size) === megabytes(limits.fileBytes) ? `${size.toLocaleString('en')} bytes` : megabytes(size);
    throw refuse(`this page is ${shown}, over the limit of ${megabytes(limits.fileBytes)}`, 'Split it.');
  }
  try {
    return source.read();
  } catch (error) {
    throw refuse(`this page cannot be read: ${messageOf(error)}`, 'Check its permissions.');
  }
}

function readIncluded(files: FileLookup, path: string): string | undefined {
  const file = files.get(path);
  if (file && file.size > limits.fileBytes) throw new Error(`it is over the limit of ${megabytes(limits.fileBytes)}`);
  if (file) return decode(file.read(), file.label, file.encoding);
  const parts = path.split('/');
  const refusal = parts.map((_, index) => files.get(parts.slice(0, index).join('/'))?.refusal).find(Boolean);
  if (refusal) throw new Error(refusal);
  return undefined;
}

function stateOf(files: FileLookup, path: string): string {
  try {
    const text = readIncluded(files, path);
    return text === undefined ? 'missing' : hashBytes(text);
  } catch {
    return 'refused';
  }
}
