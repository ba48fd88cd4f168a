import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { groupBy } from '../core/collections.ts';
import { type Diagnostic, isError, UsageError } from '../core/diagnostic.ts';
import { displayPath, isFolder, isWithin } from '../core/files.ts';
import { formatOf } from '../page/format.ts';
import { commentSites, type ReadComments } from './comment-sites.ts';
import { configName } from './config/read-config.ts';
import { docsBelow, folderOfPattern, isOwnDoc } from './files/repository-docs.ts';
import { shareProjects } from './find-project.ts';
import { loadSite, partsOf } from './load-site.ts';
import { looseSite } from './loose-site.ts';
import type { PageStore } from './pages/page-store.ts';
import { configuredDirAbove } from './single-file.ts';
import { isUntranslated } from './translations/pages.ts';
import { sourceDirOf } from './translations/source-dir.ts';
import type { Site, SitePage } from './types.ts';

/** The pages that a command was asked about, in the site that gives them their settings. */
export interface Selection {
  site: Site;
  includes(page: SitePage): boolean;
  diagnostics: Diagnostic[];
}

type Selector = (label: string, diskPath?: string) => boolean;

/** The loaded sites, by their folder or file, each with the selectors of the pages that were asked for. */
type Wanted = Map<string, { site: Site; selectors: Selector[] }>;

/** Loads the sites that a command's files, folders and patterns belong to, each once. */
export async function selectPages(paths: string[], store: PageStore, readComments: ReadComments): Promise<Selection[]> {
  const wanted: Wanted = new Map();
  const goFiles: string[] = [];
  for (const given of paths) {
    const below = folderOfPattern(given);
    const path = below ?? resolve(given);
    if (below ? !isFolder(path) : !existsSync(path))
      throw new UsageError(`There is no file or folder ${displayPath(path)}. Name your pages, or run: docproof init`);
    if (below) goFiles.push(...(await addAllBelow(below, wanted, store)));
    else if (isFolder(path) || formatOf(path)) await addPath(path, wanted, store);
    else if (path.endsWith('.go')) goFiles.push(path);
    else
      throw new UsageError(
        `${displayPath(path)} is no page: pages end in .md, .mdx or .html, and doc comments are in .go files.`,
      );
  }
  const named = new Set(goFiles);
  const comments = named.size > 0 ? await commentSites([...named], readComments) : [];
  const all = [
    ...wanted.values(),
    ...comments.map((site) => ({ site, selectors: [(label: string) => named.has(resolve(label))] })),
  ];
  const selections = all.flatMap(({ site: whole, selectors }) =>
    partsOf(whole).map(
      (site): Selection => ({
        site,
        includes: (page) =>
          !isUntranslated(page) &&
          selectors.some((selects: Selector) => selects(page.source.label, page.source.diskPath)),
        diagnostics: site.diagnostics.filter(({ file }) => selectors.some((selects) => selects(file))),
      }),
    ),
  );
  shareProjects(selections.map(({ site }) => site));
  return selections;
}

function add(wanted: Wanted, key: string, site: Site, selector: Selector): void {
  wanted.set(key, { site, selectors: [...(wanted.get(key)?.selectors ?? []), selector] });
}

function siteDirOf(path: string): string | undefined {
  return existsSync(join(path, configName)) ? path : (configuredDirAbove(path) ?? sourceDirOf(path));
}

async function addPath(path: string, wanted: Wanted, store: PageStore): Promise<void> {
  const configured = siteDirOf(path);
  const around = configured && (wanted.get(configured)?.site ?? (await loadSite(configured, store)));
  const isInIt = around && (configured === path || hasAnythingIn(around, path));
  const site = isInIt ? around : await (isFolder(path) ? loadSite(path, store) : looseSite([path], store));
  add(wanted, isInIt ? configured : path, site, path === site.dir ? () => true : selectorFor(path));
}

/**
 * Adds the pages below a folder to `wanted`, each in the site that governs it. Returns the Go files below the folder.
 */
async function addAllBelow(folder: string, wanted: Wanted, store: PageStore): Promise<string[]> {
  const { sites, pages, goFiles } = docsBelow(folder);
  const byOwner = groupBy(pages, siteDirOf);
  for (const dir of new Set([...sites, ...byOwner.keys()])) {
    const own = byOwner.get(dir) ?? [];
    if (dir === undefined) {
      for (const [at, files] of groupBy(own, dirname)) {
        const site = await looseSite(files, store);
        // Warnings about how these pages would look are dropped, because nobody has asked docproof to publish them.
        site.diagnostics = site.diagnostics.filter(isError);
        add(wanted, join(at, '*'), site, (label) => files.includes(resolve(label)));
      }
      continue;
    }
    const files = new Set(own);
    // The pages of a version from git have no file on disk, so they are selected by their label.
    const selects: Selector = (label) =>
      existsSync(label) ? files.has(resolve(label)) : isWithin(folder, dir) && isOwnDoc(label.replace(/^[^:]*:/, ''));
    add(wanted, dir, wanted.get(dir)?.site ?? (await loadSite(dir, store)), selects);
  }
  return goFiles;
}

function selectorFor(target: string): Selector {
  const real = realpathSync(target);
  return (label, diskPath) =>
    (diskPath ? isWithin(real, diskPath) : false) || (existsSync(label) && isWithin(target, resolve(label)));
}

function hasAnythingIn(site: Site, path: string): boolean {
  const selects = selectorFor(path);
  const sources = partsOf(site)
    .flatMap(({ versions }) => versions)
    .flatMap((version) => [...version.pages.values()].map(({ source }) => source));
  return (
    sources.some(({ label, diskPath }) => selects(label, diskPath)) ||
    site.diagnostics.some(({ file }) => selects(file))
  );
}
