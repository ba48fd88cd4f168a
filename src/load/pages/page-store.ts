import { Cache } from '../../core/cache.ts';
import { getOrAdd, groupBy } from '../../core/collections.ts';
import { ContentError, errorAt, internalError, messageOf, startOf } from '../../core/diagnostic.ts';
import { hashBytes, hashOf } from '../../core/hash.ts';
import { PageIndex } from '../../core/page-index.ts';
import type { Task, Threads } from '../../core/threads.ts';
import { decode } from '../../page/decode.ts';
import { isWholeDocument } from '../../page/format.ts';
import { limits, megabytes } from '../../page/limits.ts';
import { packPage, unpackPage } from '../../page/packed-page.ts';
import type { PagePlugins } from '../../page/read-page.ts';
import { type IncludeSettings, noIncludeSettings, type Page, type ReadSetting } from '../../page/types.ts';
import type { Files, SourceFile } from '../files/source-file.ts';

/** A parsed page, with a hash of its file and includes. */
export interface StoredPage {
  key: string;
  content: Page;
}

/** The files that a page can include. Without `setting`, the default include settings apply. */
type FileLookup = Pick<Files, 'get'> & { setting?: ReadSetting };

/** Something that parsing a page depended on: a file by its path, or a setting by its name. */
type Dependency = string | [setting: keyof IncludeSettings];

interface ParseJob extends Pick<SourceFile, 'path' | 'encoding'> {
  cacheDir: string;
  bytes: Uint8Array;
}

/**
 * Parses a page into the cache, in any thread, without access to other files. A page with includes is parsed again
 * later.
 */
export async function parsePage({ cacheDir, bytes, path, encoding }: ParseJob): Promise<void> {
  const source = { path, encoding, label: path, size: bytes.length, read: () => Buffer.from(bytes) };
  await new PageStore(new Cache(cacheDir)).read(source, new Map());
}

const fileKeyOf = ({ path, encoding = '' }: SourceFile, hash: string): string => hashOf(path, hash, encoding);

interface ForBuild {
  threads?: Threads<{ parsePage: typeof parsePage }>;
  /** The content directory, which names the `PageIndex` to use. */
  dir?: string;
}

/** Parses each distinct page once: in this process, and through the cache across runs. */
export class PageStore {
  /** Absent if a site has plugins of its own, because their behaviour cannot be hashed into a key. */
  readonly cache: Cache | undefined;
  readonly pageIndex: PageIndex;
  readonly #plugins: PagePlugins;
  readonly #threads: ForBuild['threads'];
  /** The files and settings that each page depends on, by the key of its file. */
  readonly #includes = new Map<string, Dependency[]>();
  readonly #pages = new Map<string, Page>();
  /** Weak, because every load of a site creates new `SourceFile` objects. */
  readonly #fileKeys = new WeakMap<SourceFile, string>();
  readonly #plainKeys = new Map<string, string>();

  constructor(cache?: Cache, plugins: PagePlugins = {}, { threads, dir }: ForBuild = {}) {
    this.cache = plugins.remarkPlugins?.length || plugins.rehypePlugins?.length ? undefined : cache;
    this.#plugins = plugins;
    this.#threads = threads;
    this.pageIndex = new PageIndex(dir === undefined ? undefined : this.cache, dir);
  }

  /** Parses on every core the pages that the cache lacks. */
  async prepare(sources: SourceFile[]): Promise<void> {
    const { cache } = this;
    if (!cache || !this.#threads) return;
    const seen = new Set<string>();
    // The versions of one file are kept together, because the parser memoizes the sections that it has just read.
    const tasks = [...groupBy(sources, ({ path }) => path).values()].flat().flatMap((source): Task<ParseJob>[] => {
      try {
        const fileKey = this.#fileKey(source);
        if (seen.has(fileKey)) return [];
        seen.add(fileKey);
        if (this.#pageAt(this.#plainKey(fileKey)) || cache.has('includes', fileKey)) return [];
        const { path, encoding, size } = source;
        return [{ input: () => ({ cacheDir: cache.dir, bytes: source.read(), path, encoding }), bytes: size }];
      } catch {
        // `read` will report the error.
        return [];
      }
    });
    await this.#threads.prepare('parsePage', tasks);
  }

  /**
   * Parses a page, or takes it from the cache. Returns undefined for a whole HTML document, unless `evenWhole` is set.
   */
  async read(source: SourceFile, files: FileLookup, evenWhole = false): Promise<StoredPage | undefined> {
    const keyWith = (fileKey: string, includes: Dependency[]): string =>
      includes.length === 0
        ? this.#plainKey(fileKey)
        : hashOf(
            fileKey,
            includes.map((asked) => [
              asked,
              typeof asked === 'string' ? stateOf(files, asked) : settingOf(files, asked[0]),
            ]),
          );
    const find = (fileKey: string, includes: Dependency[] | undefined): StoredPage | undefined => {
      const key = includes && keyWith(fileKey, includes);
      const content = key && this.#pageAt(key);
      return content ? { key, content } : undefined;
    };
    const knownKey = this.#fileKey(source);
    const known = find(knownKey, []) ?? find(knownKey, this.#includesOf(knownKey));
    if (known) return known;

    // The file may have been saved again since it was hashed.
    const bytes = readSource(source);
    const fileKey = fileKeyOf(source, hashBytes(bytes));
    // A whole HTML document is copied as it is, so it need not be decodable.
    if (!evenWhole && isWholeDocument(bytes.toString('latin1', 0, 1024))) return undefined;
    const text = decode(bytes, source.label, source.encoding);
    const isWhole = isWholeDocument(text);
    if (isWhole && !evenWhole) return undefined;
    const included = new Map<string, Dependency>();
    const readFile = (path: string): string | undefined => {
      included.set(path, path);
      return readIncluded(files, path);
    };
    const setting: ReadSetting = (name) => {
      included.set(`/${name}`, [name]);
      return settingOf(files, name);
    };
    // The parsers are imported only on a cache miss, since loading them takes longer than checking a cached site.
    const { readPage } = await import('../../page/read-page.ts');
    const content = await readPage(
      { text, file: source.label, path: source.path, readFile, setting },
      this.#plugins,
    ).catch((error: unknown) => {
      throw error instanceof ContentError ? error : new ContentError([internalError(source.label, error)]);
    });
    const key = keyWith(fileKey, [...included.values()]);
    if (isWhole) return { key, content };
    if (included.size > 0) {
      this.#includes.set(fileKey, [...included.values()]);
      this.cache?.write('includes', fileKey, [...included.values()]);
    }
    this.#pages.set(key, content);
    if (!source.isUnsaved) this.cache?.writeBytes('pages', key, packPage(content));
    return { key, content };
  }

  #fileKey(source: SourceFile): string {
    const hashed = (): string => fileKeyOf(source, hashBytes(readSource(source)));
    return getOrAdd(this.#fileKeys, source, () => {
      const { stamp, encoding, path } = source;
      return stamp ? this.pageIndex.remember('files', `${stamp} ${encoding} ${path}`, hashed) : hashed();
    });
  }

  /** The key of a page that includes nothing. */
  #plainKey(fileKey: string): string {
    return getOrAdd(this.#plainKeys, fileKey, () => hashOf(fileKey, []));
  }

  #includesOf(fileKey: string): Dependency[] | undefined {
    return this.#includes.get(fileKey) ?? this.cache?.read('includes', fileKey);
  }

  #pageAt(key: string): Page | undefined {
    const packed = this.#pages.has(key) ? undefined : this.cache?.readBytes('pages', key);
    if (packed) this.#pages.set(key, unpackPage(packed));
    return this.#pages.get(key);
  }
}

function readSource(source: SourceFile): Buffer {
  const refuse = (message: string, help: string): Error =>
    new ContentError([errorAt(startOf(source.label), message, help)]);
  if (source.refusal) {
    throw refuse(
      `this page cannot be read: ${source.refusal}`,
      source.help ?? 'Put the file itself here, or use "extends".',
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

function settingOf<Name extends keyof IncludeSettings>(files: FileLookup, name: Name): IncludeSettings[Name] {
  return files.setting?.(name) ?? noIncludeSettings[name];
}

export function readIncluded(files: FileLookup, path: string): string | undefined {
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
