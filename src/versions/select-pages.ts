import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { displayPath, isFolder, isWithin } from '../core/files.ts';
import { ContentError, type Problem, UsageError } from '../core/problem.ts';
import { formatOf } from '../page/format.ts';
import { configName } from './config.ts';
import { assembleSite, loadSite, partsOf } from './load-site.ts';
import { pagesBeside } from './neighbours.ts';
import { linkToEarlierPage } from './page-examples.ts';
import type { PageStore } from './page-store.ts';
import { ancestorsOf, configuredDirAbove, filesAround, rootOf, sourceOf } from './single-file.ts';
import type { Files, SourceFile } from './source-file.ts';
import { sourceDirOf } from './translations/owner.ts';
import { isUntranslated } from './translations/pages.ts';
import type { Site, SitePage } from './types.ts';

/** The pages that a command was asked about, in the site that gives them their settings. */
export interface Selection {
  site: Site;
  includes(page: SitePage): boolean;
  problems: Problem[];
}

/** Loads the sites that a command's files and folders belong to, each once. */
export async function selectPages(paths: string[], store: PageStore): Promise<Selection[]> {
  const bySite = new Map<string, { site: Site; targets: string[] }>();
  for (const given of paths) {
    const path = resolve(given);
    if (!existsSync(path)) {
      throw new UsageError(`There is no file or folder ${displayPath(path)}. Name your pages, or run: docproof init`);
    }
    if (!isFolder(path) && !formatOf(path)) {
      throw new UsageError(`${displayPath(path)} is no page: pages end in .md, .mdx or .html.`);
    }
    const configured = existsSync(join(path, configName)) ? path : (configuredDirAbove(path) ?? sourceDirOf(path));
    const around = configured && (bySite.get(configured)?.site ?? (await loadSite(configured, store)));
    if (around && (configured === path || hasAnythingIn(around, path))) {
      bySite.set(configured, { site: around, targets: [...(bySite.get(configured)?.targets ?? []), path] });
    } else {
      bySite.set(path, {
        site: await (isFolder(path) ? loadSite(path, store) : looseSite(path, store)),
        targets: [path],
      });
    }
  }
  return [...bySite.values()].flatMap(({ site: whole, targets }) => {
    const selectors = targets.map((target) => (target === whole.dir ? () => true : selectorFor(target)));
    return partsOf(whole).map(
      (site): Selection => ({
        site,
        includes: (page) =>
          !isUntranslated(page) && selectors.some((selects) => selects(page.source.label, page.source.diskPath)),
        problems: site.problems.filter(({ file }) => selectors.some((selects) => selects(file))),
      }),
    );
  });
}

function selectorFor(target: string): (label: string, diskPath?: string) => boolean {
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
    sources.some(({ label, diskPath }) => selects(label, diskPath)) || site.problems.some(({ file }) => selects(file))
  );
}

/** A site of one file that no `docproof.json` governs, with its neighbours, their includes and the pages that they continue. */
async function looseSite(file: string, store: PageStore): Promise<Site> {
  let root = rootOf(file);
  const needed = new Set([file, ...pagesBeside(file)]);
  for (const path of needed) {
    if (!formatOf(path)) continue;
    const around = filesAround(root);
    const get = (name: string): SourceFile | undefined => {
      if (around.get(name)) needed.add(join(root, name));
      return around.get(name);
    };
    const stored = await store.read(sourceOf(path, root), { get }).catch((error: unknown) => {
      if (!(error instanceof ContentError)) throw error;
    });
    const earlier = findEarlierPage(path, (stored && linkToEarlierPage(stored.content)) ?? '');
    if (earlier) needed.add(earlier.file);
    if (earlier && isWithin(earlier.root, root)) root = earlier.root;
  }
  const around = filesAround(root);
  const sources = [...needed].map((path) => sourceOf(path, root));
  const files: Files = new Map(
    sources.map((source, index) => [source.path, (index > 0 && around.get(source.path)) || source]),
  );
  return assembleSite({ dir: root, config: {}, problems: [] }, [{ id: '', files }], store);
}

function findEarlierPage(from: string, link: string): { file: string; root: string } | undefined {
  if (link === '') return undefined;
  const stem = link.replace(/[?#].*/, '').replace(/\.(html|md)$|\/$/, '');
  const candidates = ancestorsOf(from).flatMap((root) =>
    ['.md', '.html', '/index.md', '/index.html'].map((ending) => ({ file: join(root, stem + ending), root })),
  );
  const found = candidates.find(({ file }) => existsSync(file));
  const common = found && [found.root, ...ancestorsOf(dirname(from))].find((root) => isWithin(root, found.file));
  return found && common ? { file: found.file, root: common } : undefined;
}
