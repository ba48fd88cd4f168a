import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { ContentError, isError, messageOf, UsageError } from '../core/diagnostic.ts';
import { displayPath, isFolder } from '../core/files.ts';
import { nearest } from '../core/nearest.ts';
import type { Document } from '../diff/types.ts';
import { configName } from '../load/config/read-config.ts';
import { fetchAllAdvice, fetchCommandFor } from '../load/git/fetch-help.ts';
import { Repository } from '../load/git/repository.ts';
import { neutralizeLinks } from '../load/links/neutral-links.ts';
import { loadSite } from '../load/load-site.ts';
import type { PageStore } from '../load/pages/page-store.ts';
import { joinPath, pagePath } from '../load/pages/paths.ts';
import { readSingleFile } from '../load/single-file.ts';
import { loadNextVersion, loadSiteAt } from '../load/site-at-ref.ts';
import type { Site, SitePage, Version } from '../load/types.ts';
import { type PagePair, pairPages, traceLineages } from '../load/versions/lineage.ts';
import { formatOf } from '../page/format.ts';
import { visiblePage } from '../page/visible.ts';
import type { Release } from '../releases/types.ts';

/** A page on one side of a diff. */
export interface Side extends Document {
  path: string;
  /** The path that follows from the file's name, which differs from `path` for a README or a page with a slug. */
  filePath?: string;
}

/** One page to compare. An added or removed page has only one side. */
export interface Subject {
  before?: Side;
  after?: Side;
}

/** The pages and versions that the arguments of `docproof diff` name. */
export interface Subjects {
  labels: { old: string; now: string };
  pages: Subject[];
  /** One page was asked about, not a whole version. */
  isSingle: boolean;
  versionIds: string[];
  /** The two releases, for `--api`. They are absent when two files are compared. */
  releases?: [old: Release, now: Release];
}

/** Works out what the arguments name: two files, two folders, two versions, or git refs of a content directory. */
export async function findSubjects(
  old: string,
  now: string | undefined,
  page: string | undefined,
  dir: string | undefined,
  store: PageStore,
): Promise<Subjects> {
  const isFile = (name: string | undefined): boolean => name !== undefined && existsSync(name) && !isFolder(name);
  if (isFile(old) || (formatOf(old) && now !== undefined && formatOf(now))) return fileSubjects(old, now, page, store);
  if (now !== undefined && isFolder(old) && isFolder(now) && dir === undefined) {
    return folderSubjects(old, now, page, store);
  }

  const isHere = !isFolder('content') && [configName, '.git', old].some((name) => existsSync(name));
  const site = await loadSite(dir ?? (isHere ? '.' : 'content'), store);
  const [from, to] = [old, now].map((id) => versionIn(site, id));
  if (from && (to || now === undefined)) return versionSubjects([site], from, to ?? site.latest, page);

  const git = openRepository(site.dir);
  const [, base, head] = /^(.+?)\.\.\.(.*)$/.exec(old) ?? [];
  if (git && base !== undefined) {
    if (page !== undefined) throw new UsageError(`${old} names both sides, so only a page can follow it.`);
    const subjects = await refSubjects(site, git, forkOf(base, head || 'HEAD', site, git), head || undefined, store);
    return select({ ...subjects, labels: { ...subjects.labels, old: base } }, now);
  }
  const isRef = (name: string | undefined): boolean => name !== undefined && git?.resolve(name) !== undefined;
  // `diff main doc/code` names a page, not a second ref.
  const [newRef, wanted] = isRef(now) || page !== undefined ? [now, page] : [undefined, now];
  const unknown = [old, newRef].find((name) => name !== undefined && !isRef(name));
  if (!git || unknown !== undefined) throw unknownName((from ? now : unknown) ?? old, site, git);
  return select(await refSubjects(site, git, old, newRef, store), wanted);
}

/** Returns the commit where `head` branched off `base`, so that later commits to `base` do not show as changes. */
function forkOf(base: string, head: string, site: Site, git: Repository): string {
  const [from, to] = [base, head].map((name) => git.resolve(name));
  const fork = from && to && git.mergeBase(from, to);
  if (fork) return fork;
  if (git.isShallow)
    throw new UsageError(`This shallow clone lacks the commit where ${head} left ${base}. ${fetchAllAdvice(git)}`);
  if (!from || !to) throw unknownName(from ? head : base, site, git);
  throw new UsageError(
    `${base} and ${head} have no commit in common. Compare them directly: docproof diff ${base} ${head}`,
  );
}

function versionIn({ versions }: Site, id: string | undefined): Version | undefined {
  return versions.find((version) => version.id === id);
}

function unknownName(name: string, { dir, isVersioned, versions }: Site, git: Repository | undefined): UsageError {
  const fetch = git && fetchCommandFor(name, git);
  const sentences = [
    `"${name}" is no file, version or git ref.`,
    isVersioned && `The versions in ${displayPath(dir)} are ${versions.map(({ id }) => id).join(', ')}.`,
    fetch && `This clone has only part of its origin; run: ${fetch}`,
  ];
  return new UsageError(sentences.filter(Boolean).join(' '));
}

/** Pairs each version at the ref `old` with the same version at the ref `now`, or in the working tree. */
async function refSubjects(
  site: Site,
  git: Repository,
  old: string,
  now: string | undefined,
  store: PageStore,
): Promise<Omit<Subjects, 'isSingle'>> {
  const isAllFromGit = site.versions.every(({ folder }) => folder === undefined);
  const siteAt = async (ref: string | undefined): Promise<Site> => {
    if (isAllFromGit) return loadNextVersion(site, git, ref, store);
    return ref ? loadSiteAt(site, git, ref, store) : site;
  };
  const [earlier, later] = [await siteAt(old), await siteAt(now)];
  refuseBroken([later]);
  const versionIds = [...new Set([...earlier.versions, ...later.versions].map(({ id }) => id))];
  const pages = versionIds.flatMap((id) => subjectsOf(versionIn(earlier, id), versionIn(later, id), id));
  if (later.shared) pages.push(...subjectsOf(earlier.shared, later.shared, ''));
  const releases: Subjects['releases'] = [
    { site: earlier, version: earlier.latest },
    { site: later, version: later.latest },
  ];
  return { labels: { old, now: now ?? 'working tree' }, pages, versionIds, releases };
}

function openRepository(dir: string): Repository | undefined {
  try {
    return new Repository(dir);
  } catch (error) {
    // Any other failure, such as dubious ownership, must reach the user.
    if (/not a git repository|git is needed/.test(messageOf(error))) return undefined;
    throw error;
  }
}

async function fileSubjects(
  old: string,
  now: string | undefined,
  page: string | undefined,
  store: PageStore,
): Promise<Subjects> {
  if (now === undefined || page !== undefined) throw new UsageError('Give two files: docproof diff old.html new.html');
  const missing = [old, now].find((file) => !existsSync(file) || isFolder(file));
  if (missing) throw new UsageError(`There is no file ${missing}.`);
  const reads = await Promise.allSettled([old, now].map((file) => readSingleFile(file, store)));
  const errors = reads.flatMap((read) => (read.status === 'rejected' ? [read.reason] : []));
  if (errors.length > 0) {
    throw (
      errors.find((error) => !(error instanceof ContentError)) ??
      new ContentError(errors.flatMap(({ diagnostics }) => diagnostics))
    );
  }
  const [before, after] = reads.map((read): Side | undefined =>
    read.status === 'fulfilled' ? { ...visiblePage(read.value.content), path: basename(now) } : undefined,
  );
  return { labels: { old, now }, pages: [{ before, after }], isSingle: true, versionIds: [] };
}

async function folderSubjects(old: string, now: string, page: string | undefined, store: PageStore): Promise<Subjects> {
  const open = async (folder: string): Promise<[Site, Version]> => {
    const parent = dirname(realpathSync(folder));
    const around = existsSync(resolve(parent, configName)) ? await loadSite(parent, store) : undefined;
    const version = around?.versions.find(({ id }) => id === basename(resolve(folder)));
    const site = around && version ? around : await loadSite(folder, store);
    return [site, version ?? { ...site.latest, id: basename(resolve(folder)), label: folder }];
  };
  const [[earlier, from], [later, to]] = [await open(old), await open(now)];
  return versionSubjects([earlier, later], from, to, page);
}

function versionSubjects(sites: Site[], from: Version, to: Version, page: string | undefined): Subjects {
  refuseBroken(sites, [from, to]);
  const [first] = sites;
  const between = first?.versions.includes(from) && first.versions.includes(to) ? first.versions : undefined;
  const versionIds = sites.flatMap(({ versions }) => versions.map(({ id }) => id));
  const releases: Subjects['releases'] = [
    { site: first as Site, version: from },
    { site: sites.at(-1) as Site, version: to },
  ];
  return select(
    { labels: { old: from.label, now: to.label }, pages: subjectsOf(from, to, '', between), versionIds, releases },
    page,
  );
}

/** Throws the errors of pages that cannot be read, which would otherwise show as removed. */
function refuseBroken(sites: Site[], versions: Version[] = sites.flatMap((site) => site.versions)): void {
  const files = new Set(versions.flatMap((version) => [...version.files.values()].map(({ label }) => label)));
  const errors = new Set(
    sites.flatMap(({ diagnostics }) =>
      diagnostics.filter((diagnostic) => isError(diagnostic) && files.has(diagnostic.file)),
    ),
  );
  if (errors.size > 0) throw new ContentError([...errors]);
}

function subjectsOf(from: Version | undefined, to: Version | undefined, folder: string, all?: Version[]): Subject[] {
  const pagesOf = (version: Version | undefined): SitePage[] => [...(version?.pages.values() ?? [])];
  const pairs: PagePair[] =
    from && to
      ? pairPages(traceLineages(all ?? [from, to]), from, to)
      : [...pagesOf(from).map((before) => ({ before })), ...pagesOf(to).map((after) => ({ after }))];
  const sideOf = (version: Version | undefined, page: SitePage | undefined): Side | undefined => {
    if (!version || !page) return undefined;
    const visible = visiblePage(page.content);
    const [path, filePath] = [joinPath(folder, page.path), joinPath(folder, pagePath(page.source.path))];
    return { ...visible, tree: neutralizeLinks(visible.tree, version, page), path, filePath };
  };
  return pairs.map(({ before, after }) => ({ before: sideOf(from, before), after: sideOf(to, after) }));
}

function select(subjects: Omit<Subjects, 'isSingle'>, page: string | undefined): Subjects {
  if (page === undefined) return { ...subjects, isSingle: false };
  const wanted = pagePath(page);
  const pathsOf = ({ before, after }: Subject, kind: 'path' | 'filePath' = 'path'): string[] =>
    [before?.[kind], after?.[kind]].filter((path) => path !== undefined);
  const isExact = (path: string): boolean => path === wanted;
  const isTail = (path: string): boolean =>
    `/${path}`.endsWith(`/${wanted}`) || (path !== '' && wanted.endsWith(`/${path}`));
  const pages = (['path', 'filePath'] as const)
    .flatMap((kind) => [isExact, isTail].map((test) => subjects.pages.filter((each) => pathsOf(each, kind).some(test))))
    .find((found) => found.length > 0);
  if (pages) return { ...subjects, pages, isSingle: pages.length === 1 };
  const meant = nearest(
    wanted,
    subjects.pages.flatMap((each) => pathsOf(each)),
  );
  throw new UsageError(`Neither side has a page "${page}".${meant ? ` Did you mean "${meant}"?` : ''}`);
}
