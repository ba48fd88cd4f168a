import { fork } from 'node:child_process';
import { type Cache, readFiles, writeFiles } from '../../core/cache.ts';
import { getOrAdd } from '../../core/collections.ts';
import { UsageError } from '../../core/diagnostic.ts';
import { hashOf } from '../../core/hash.ts';
import type { OutputFiles } from '../../core/output.ts';
import { entryPath } from '../../core/package.ts';
import { withSharedPages } from '../../load/load-site.ts';
import { joinPath } from '../../load/pages/paths.ts';
import { folderOfVersion } from '../../load/translations/pages.ts';
import type { Site, SitePage } from '../../load/types.ts';
import { packPage } from '../../page/packed-page.ts';
import { isNotFoundPage } from '../model/context.ts';
import type { IndexFiles, IndexRequest } from './indexer.ts';

/** Pagefind's entry, from the site's root. */
export const searchScript = 'pagefind/pagefind.js';

/**
 * One revision of a page. A `path` that starts with a slash is from the site's root, and any other from the reader's
 * version.
 */
interface Entry {
  page: SitePage;
  path: string;
  versions: string[];
}

/** The search of one language. */
interface Index {
  folder: string;
  language: string;
  entries: Entry[];
  key: string;
  files: OutputFiles | undefined;
}

/**
 * Builds each language's search index in its folder. Each distinct page is indexed once, with its versions as a filter.
 */
export async function buildSearch(source: Site, cache: Cache | undefined, signal?: AbortSignal): Promise<OutputFiles> {
  const indexes = [source, ...source.translations].map((site) => indexOf(site, cache));
  const missing = indexes.filter(({ files }) => !files);
  const made = missing.length > 0 ? await runIndexer(missing.map(requestFor), signal) : [];
  for (const [at, index] of missing.entries()) index.files = writeFiles(cache, 'search', index.key, made[at] ?? []);
  return new Map(
    indexes.flatMap(({ folder, files = [] }) => [...files].map(([path, content]) => [`${folder}/${path}`, content])),
  );
}

function indexOf(site: Site, cache: Cache | undefined): Index {
  const entries = entriesOf(site);
  const language = site.config.lang?.replace(/^(zh|ja|th).*/i, '') || 'en';
  const key = hashOf(
    language,
    entries.map(({ page, path, versions }) => [page.key, page.title, path, versions]),
  );
  const folder = joinPath(site.translates?.lang ?? '', 'pagefind');
  return { folder, language, entries, key, files: readFiles(cache, 'search', key) };
}

function entriesOf(site: Site): Entry[] {
  const entries = new Map<string, Entry>();
  for (const version of withSharedPages(site).flatMap(({ versions }) => versions)) {
    for (const page of version.pages.values()) {
      if (isNotFoundPage(page)) continue;
      const isPinned = page.isShared || site.shared?.pages.has(page.path);
      const path = isPinned ? `/${joinPath(folderOfVersion(version), page.path)}` : page.path;
      const { versions } = getOrAdd(entries, `${page.key} ${path}`, (): Entry => ({ page, path, versions: [] }));
      for (const { id } of page.isShared ? site.versions : [version]) versions.push(`v${id}`);
    }
  }
  return [...entries.values()];
}

function requestFor({ language, entries }: Index): IndexRequest {
  const records = entries.map(({ page, path, versions }) => ({
    // Pagefind keeps one record for a URL, and a path has a record for each revision.
    url: `/${page.key.slice(0, 8)}/${encodeURIComponent(path)}`,
    title: page.title,
    page: packPage(page.content),
    versions,
  }));
  return { language, records };
}

function runIndexer(requests: IndexRequest[], signal?: AbortSignal): Promise<IndexFiles[]> {
  return new Promise((resolve, reject) => {
    const child = fork(entryPath('src/site/output/indexer.ts'), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      signal,
    });
    let said = '';
    child.stderr?.on('data', (chunk) => {
      said += chunk;
    });
    child.on('message', resolve).on('error', reject);
    child.on('close', () =>
      reject(new UsageError(`Pagefind could not index the site: ${said.trim() || 'it was stopped'}`)),
    );
    child.send(requests);
  });
}
