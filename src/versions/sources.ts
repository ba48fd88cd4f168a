import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { displayPath, isFolder } from '../core/files.ts';
import type { KeyPath } from '../core/json.ts';
import { nearest } from '../core/nearest.ts';
import { ContentError, errorAt, type Problem, startOf, UsageError, warningAt } from '../core/problem.ts';
import { formatOf } from '../page/format.ts';
import type { LocatedConfig } from './config.ts';
import type { VersionConfig } from './config-schema.ts';
import { isHidden, readFolder } from './folder-source.ts';
import { Repository } from './git-source.ts';
import { compareVersions, isUnreleased, looksLikeVersion } from './order.ts';
import { missingProjects } from './project-setting.ts';
import type { Files, GitOrigin } from './types.ts';

/** A version's settings and own files, before inheritance and parsing. */
export interface VersionSource extends VersionConfig {
  files: Files;
  folder?: string;
  git?: GitOrigin;
}

const fetchAll = 'Run: git fetch --tags --unshallow (in GitHub Actions, give actions/checkout "fetch-depth: 0").';

interface Search extends LocatedConfig {
  dir: string;
  git(): Repository;
  warnings: Problem[];
  errors: Problem[];
}

/** Finds each version's own files, oldest first. A site without versions has one, with an empty id. */
export function findSources(dir: string, located: LocatedConfig, warnings: Problem[]): VersionSource[] {
  const { config } = located;
  let repository: Repository | undefined;
  const search: Search = { ...located, dir, warnings, errors: [], git: () => (repository ??= new Repository(dir)) };
  const listed: VersionConfig[] = config.versions?.length
    ? config.versions
    : versionFolders(dir, warnings).map((id) => ({ id }));
  const sources = listed.flatMap((version, index) => listedSource(version, index, search));
  for (const source of config.tags ? taggedSources(sources, search) : []) {
    const later = sources.findIndex(({ id }) => compareVersions(id, source.id) > 0);
    sources.splice(later < 0 ? sources.length : later, 0, source);
  }
  const errors =
    search.errors.length > 0
      ? search.errors
      : [...brokenReferences(sources, located), ...missingProjects(dir, located, sources)];
  if (errors.length > 0) throw new ContentError(errors);
  return sources.length > 0 ? sources : [{ id: '', folder: dir, files: readFolder(dir) }];
}

function listedSource(
  version: VersionConfig,
  index: number,
  { dir, config, locate, git, errors }: Search,
): VersionSource[] {
  const refuse = (key: string, message: string, mend: string): [] => {
    errors.push(errorAt(locate(['versions', index, key]), message, mend));
    return [];
  };
  if (config.versions?.slice(0, index).some(({ id }) => id === version.id)) {
    return refuse('id', `the version "${version.id}" is listed twice`, 'Give each version an id of its own.');
  }
  const folder = resolve(dir, version.dir ?? version.id);
  const isTag = config.tags && !version.dir && !isFolder(folder) && git().resolve(version.id);
  const ref = version.ref ?? (isTag ? version.id : undefined);
  if (ref === undefined) {
    if (isFolder(folder)) return [{ ...version, folder, files: readFolder(folder) }];
    if (version.extends && !version.dir) return [{ ...version, files: new Map() }];
    return refuse('dir', `there is no folder ${displayPath(folder)}`, 'Create it, or give the version a dir or a ref.');
  }
  if (version.dir) return refuse('dir', 'a version has a dir or a ref, not both', 'Name a folder in git with "root".');
  const commit = git().resolve(ref);
  if (!commit && git().isShallow) throw new UsageError(`This shallow clone lacks the git ref "${ref}". ${fetchAll}`);
  if (!commit) return refuse('ref', `git has no ref "${ref}"`, 'Correct the name, or run: git fetch --tags');
  const root = version.root ?? (isTag ? config.tags?.root : undefined);
  const found = filesAt(git(), commit, root, ref);
  if (found) return [{ ...version, ...found }];
  return refuse('root', `"${ref}" has no folder "${root}"`, "Give the folder's path from the repository's top.");
}

/** Without a root, a ref's pages are where the content directory is now, or else at the top. */
function filesAt(
  repository: Repository,
  commit: string,
  given: string | undefined,
  ref: string,
): Pick<VersionSource, 'files' | 'git'> | undefined {
  for (const root of given === undefined ? [repository.prefix, ''] : [given]) {
    const files = repository.files(commit, root, ref);
    if (files) return { files, git: { repository, ref, commit, root } };
  }
  return undefined;
}

function taggedSources(declared: VersionSource[], search: Search): VersionSource[] {
  const { config, locate, warnings, errors } = search;
  const git = search.git();
  const { match = '', root } = config.tags ?? {};
  const tags = git.tags(match).sort(compareVersions);
  if (git.isShallow && tags.length < 2) {
    throw new UsageError(
      `This shallow clone has ${tags.length === 0 ? 'no' : 'just one'} tag that matches "${match}". ${fetchAll}`,
    );
  }
  const place = locate(['tags']);
  if (git.isShallow) warnings.push(warningAt(place, 'this shallow clone may lack some tags', fetchAll));
  const sources = tags.flatMap((ref): VersionSource[] => {
    const id = ref.replaceAll('/', '-');
    if (declared.some((version) => version.id === id || version.ref === ref)) return [];
    const commit = git.resolve(`refs/tags/${ref}`);
    const found = commit && filesAt(git, commit, root, ref);
    if (found) return [{ id, label: ref, ref, ...found }];
    warnings.push(
      warningAt(
        place,
        `the tag ${ref} has no folder "${root}", and is left out`,
        'Narrow "match" to end this warning.',
      ),
    );
    return [];
  });
  if (tags.length === 0)
    errors.push(errorAt(place, `no git tag matches "${match}"`, 'Correct "match", or run: git fetch --tags'));
  else if (sources.length + declared.length === 0) {
    errors.push(errorAt(place, `no tag has a folder "${root}"`, "Give the folder's path from the repository's top."));
  }
  return sources;
}

function versionFolders(dir: string, problems: Problem[]): string[] {
  const names = readdirSync(dir).filter((name) => !isHidden(name));
  const folders = names.filter((name) => isFolder(join(dir, name)));
  if (!folders.some(looksLikeVersion)) return [];
  const versions = folders.filter((name) => looksLikeVersion(name) || isUnreleased(name));
  const hasPages = (name: string): boolean => [...readFolder(join(dir, name)).keys()].some(formatOf);
  if (folders.some((name) => !versions.includes(name) && hasPages(name))) return [];
  for (const stray of names.filter((name) => formatOf(name) && !/^readme\./i.test(name))) {
    const message = 'this page is in no version, and is left out';
    problems.push(warningAt(startOf(displayPath(join(dir, stray))), message, "Move it into a version's folder."));
  }
  return versions.sort(compareVersions);
}

function brokenReferences(sources: VersionSource[], { config, locate }: LocatedConfig): Problem[] {
  const ids = sources.map(({ id }) => id);
  const unknown = (id: string | undefined, path: KeyPath): Problem[] => {
    if (id === undefined || ids.includes(id)) return [];
    const meant = nearest(id, ids);
    return [
      errorAt(locate(path), `there is no version "${id}"`, meant ? `Did you mean "${meant}"?` : 'Remove the key.'),
    ];
  };
  const isCircular = (start: VersionConfig): boolean => {
    let current: VersionConfig | undefined = start;
    for (let step = 0; current && step <= sources.length; step++) {
      const parent: string | undefined = current.extends;
      current = sources.find(({ id }) => id === parent);
    }
    return current !== undefined;
  };
  const circle = (path: KeyPath): Problem =>
    errorAt(locate(path), 'these versions extend each other in a circle', 'Remove "extends" from the oldest.');
  return [
    ...unknown(config.latest, ['latest']),
    ...(config.versions ?? []).flatMap((version, index) => {
      const path = ['versions', index, 'extends'];
      return isCircular(version) ? [circle(path)] : unknown(version.extends, path);
    }),
  ];
}
