import { bundle } from '../../core/bundle.ts';
import { type Cache, readFiles, writeFiles } from '../../core/cache.ts';
import { getOrAdd, groupBy, sum } from '../../core/collections.ts';
import { hashBytes, hashOf } from '../../core/hash.ts';
import type { Output, OutputFiles } from '../../core/output.ts';
import { packPage, textSizeOf } from '../../page/packed-page.ts';
import { withSharedPages } from '../../versions/load-site.ts';
import { joinPath, lastSegment } from '../../versions/paths.ts';
import { folderOfVersion } from '../../versions/translations/pages.ts';
import type { Site, SitePage } from '../../versions/types.ts';
import type { SiteThreads } from '../jobs.ts';
import { isNotFoundPage } from '../model/context.ts';
import type { IndexFiles, PartRecords } from './search-index.ts';

/** Pagefind's entry, from the site's root. */
export const searchScript = 'pagefind/pagefind.js';

/** One revision of a page. A place that starts with a slash is from the site's root, and any other from the reader's version. */
interface Entry {
  page: SitePage;
  place: string;
  versions: string[];
}

/** One Pagefind index. */
interface Part {
  folder: string;
  language: string;
  entries: Entry[];
  key: string;
  /** The first of a language brings the scripts and the WebAssembly for all. */
  isFirst: boolean;
  files?: OutputFiles;
}

/** An edit indexes one part again, and a search asks every part. So there are few, and one on a small site. */
function partCountFor(entries: Entry[]): number {
  const bytes = sum(entries.map(({ page }) => textSizeOf(page.content)));
  return 2 ** [0.4e6, 0.9e6, 5e6, 10e6].filter((least) => bytes >= least).length;
}

/** The search of each language, in its folder: each distinct page once, with the versions that have it as a filter. */
export async function buildSearch(source: Site, cache: Cache | undefined, threads: SiteThreads): Promise<OutputFiles> {
  const languages = [source, ...source.translations].map((site) => {
    const folder = joinPath(site.translates?.lang ?? '', 'pagefind');
    return { folder, parts: partsOf(site, folder) };
  });
  const parts = languages.flatMap((language) => language.parts);
  for (const part of parts) part.files = readFiles(cache, 'search', part.key);
  await index(
    parts.filter(({ files }) => !files),
    cache,
    threads,
  );
  const all: OutputFiles = new Map();
  for (const { folder, files = [] } of parts)
    for (const [path, content] of files) all.set(`${folder}/${path}`, content);
  for (const { folder, parts: own } of languages) {
    if (own.length === 1) continue;
    all.set(`${folder}/pagefind.js`, () => mergingScript(own));
    all.set(`${folder}/parts.js`, await partsScript(cache));
  }
  return all;
}

function entriesOf(site: Site): Entry[] {
  const entries = new Map<string, Entry>();
  for (const version of withSharedPages(site).flatMap(({ versions }) => versions)) {
    for (const page of version.pages.values()) {
      if (isNotFoundPage(page)) continue;
      const isPinned = page.isShared || site.shared?.pages.has(page.path);
      const place = isPinned ? `/${joinPath(folderOfVersion(version), page.path)}` : page.path;
      const { versions } = getOrAdd(entries, `${page.key} ${place}`, (): Entry => ({ page, place, versions: [] }));
      for (const { id } of page.isShared ? site.versions : [version]) versions.push(`v${id}`);
    }
  }
  return [...entries.values()];
}

function partsOf(site: Site, folder: string): Part[] {
  const all = entriesOf(site);
  const language = site.config.lang?.replace(/^(zh|ja|th).*/i, '') || 'en';
  const count = partCountFor(all);
  // By place, so that a page's revisions lie together.
  const groups = groupBy(all, ({ place }) => Number.parseInt(hashBytes(place).slice(0, 4), 16) % count);
  const numbered = groups.size > 1 ? [...groups].sort(([a], [b]) => a - b) : [['', all] as const];
  return numbered.map(([number, entries], position) => ({
    folder: joinPath(folder, `${number}`),
    language,
    entries,
    isFirst: position === 0,
    key: hashOf(
      language,
      position === 0,
      entries.map(({ page, place, versions }) => [page.key, page.title, place, versions]),
    ),
  }));
}

function recordsOf({ language, entries }: Part): PartRecords {
  const records = entries.map(({ page, place, versions }) => ({
    // Pagefind keeps one record for a URL, and a path has a record for each revision.
    url: `/${page.key.slice(0, 8)}/${encodeURIComponent(place)}`,
    title: page.title,
    page: packPage(page.content),
    versions,
  }));
  return { language, records };
}

/** Pagefind works only as fast as it is fed, so all but the smallest sites give it threads of its own. */
async function index(parts: Part[], cache: Cache | undefined, threads: SiteThreads): Promise<void> {
  const bytes = sum(parts.flatMap(({ entries }) => entries.map(({ page }) => textSizeOf(page.content))));
  const lanes = Math.max(1, threads.worthFor(bytes / 8));
  const indexLane = async (own: Part[]): Promise<void> => {
    const made = await threads.apart('indexParts', own.map(recordsOf), bytes > 100_000);
    for (const [position, part] of own.entries()) {
      const files = (made[position] as IndexFiles).filter(([path]) => part.isFirst || !/^wasm\.|\.js$/.test(path));
      part.files = writeFiles(cache, 'search', part.key, files);
    }
  };
  await Promise.all([...groupBy(parts, (part) => parts.indexOf(part) % lanes).values()].map(indexLane));
}

/** The browser's code for asking several parts as one. */
export async function partsScript(cache: Cache | undefined): Promise<Output<string | Uint8Array>> {
  const { paths, files } = await bundle({ parts: 'src/site/client/search-parts.ts' }, cache);
  return files.get(paths.parts) as Output<string | Uint8Array>;
}

/** Has the exports of Pagefind's own entry. */
function mergingScript(parts: Part[]): string {
  const [first, ...others] = parts.map(({ folder }) => `./${lastSegment(folder)}/`);
  return `import * as pagefind from "${first}pagefind.js";
import { mergeParts } from "./parts.js";
export * from "${first}pagefind.js";
const paths = ${JSON.stringify(others)}.map((part) => new URL(part, import.meta.url).pathname);
export const { search, debouncedSearch } = await mergeParts(pagefind, paths);
`;
}
