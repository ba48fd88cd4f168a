import { resolve } from 'node:path';
import { ContentError, type Diagnostic, errorAt, UsageError, warningAt } from '../../core/diagnostic.ts';
import { displayPath, isFolder } from '../../core/files.ts';
import type { KeyPath } from '../../core/json.ts';
import { nearest } from '../../core/nearest.ts';
import { missingProjects } from '../config/missing-projects.ts';
import type { LocatedConfig } from '../config/read-config.ts';
import type { VersionConfig } from '../config/schema.ts';
import { readFolder } from '../files/folder-source.ts';
import { fetchAllAdvice, fetchAllCommand } from '../git/fetch-help.ts';
import { Repository } from '../git/repository.ts';
import type { VersionSource } from '../types.ts';
import { compareVersions } from './order.ts';
import { type ChosenTag, chooseTags } from './tags.ts';
import { versionFolders } from './version-folders.ts';

interface Search extends LocatedConfig {
  dir: string;
  git(): Repository;
  warnings: Diagnostic[];
  errors: Diagnostic[];
}

/** Finds each version's own files, oldest first. A site without versions has one, with an empty id. */
export function findSources(dir: string, located: LocatedConfig, warnings: Diagnostic[]): VersionSource[] {
  const { config } = located;
  let repository: Repository | undefined;
  const search: Search = { ...located, dir, warnings, errors: [], git: () => (repository ??= new Repository(dir)) };
  const listed: VersionConfig[] = config.versions?.length
    ? config.versions
    : versionFolders(dir, config, warnings).map((id) => ({ id, label: id.replace(/^version-/, '') }));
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

function listedSource(version: VersionConfig, index: number, search: Search): VersionSource[] {
  const { dir, config, locate, git, errors, warnings } = search;
  const refuse = (key: string, message: string, help: string): [] => {
    errors.push(errorAt(locate(['versions', index, key]), message, help));
    return [];
  };
  if (config.versions?.slice(0, index).some(({ id }) => id === version.id)) {
    return refuse('id', `the version "${version.id}" is listed twice`, 'Give each version an id of its own.');
  }
  const folder = resolve(dir, version.dir ?? version.id);
  const mayBeTag = config.tags && !version.dir && !isFolder(folder);
  const chosen = mayBeTag ? chosenTags(search).find(({ id }) => id === version.id)?.ref : undefined;
  const tag = chosen ?? (mayBeTag && git().resolve(version.id) ? version.id : undefined);
  const ref = version.ref ?? tag;
  if (ref === undefined) {
    if (isFolder(folder)) return [{ ...version, folder, files: readFolder(folder) }];
    if (version.extends && !version.dir) return [{ ...version, files: new Map() }];
    return refuse('dir', `there is no folder ${displayPath(folder)}`, 'Create it, or give the version a dir or a ref.');
  }
  if (version.dir) return refuse('dir', 'a version has a dir or a ref, not both', 'Name a folder in git with "root".');
  const commit = git().resolve(ref);
  if (!commit && git().isShallow)
    throw new UsageError(`This shallow clone lacks the git ref "${ref}". ${fetchAllAdvice(git())}`);
  if (!commit) return refuse('ref', `git has no ref "${ref}"`, `Correct the name, or run: ${fetchAllCommand(git())}`);
  const root = version.root ?? (tag ? config.tags?.root : undefined);
  const found = filesAt(git(), commit, root ?? git().prefix, ref);
  if (found) return [{ ...version, ...found }];
  const top = root === undefined && version.ref ? filesAt(git(), commit, '', ref) : undefined;
  const lacks = `"${ref}" has no folder "${root ?? git().prefix}"`;
  if (!top) return refuse('root', lacks, `Give the folder's path from the repository's top as "root".`);
  const help = 'Name the folder of its pages with "root". If that is the top, write "root": "".';
  warnings.push(warningAt(locate(['versions', index, 'ref']), `${lacks}, so the whole repository is published`, help));
  return [{ ...version, ...top }];
}

function filesAt(
  repository: Repository,
  commit: string,
  root: string,
  ref: string,
): Pick<VersionSource, 'files' | 'git'> | undefined {
  const files = repository.files(commit, root, ref);
  return files && { files, git: { repository, ref, commit, root } };
}

function chosenTags({ config: { tags }, git }: Search): ChosenTag[] {
  return tags ? chooseTags(git().tags(tags.match), tags) : [];
}

function taggedSources(declared: VersionSource[], search: Search): VersionSource[] {
  const { config, locate, warnings, errors } = search;
  const git = search.git();
  const { match = '', root = git.prefix } = config.tags ?? {};
  const matching = git.tags(match).length;
  if (git.isShallow && matching < 2) {
    throw new UsageError(
      `This shallow clone has ${matching === 0 ? 'no' : 'just one'} tag that matches "${match}". ${fetchAllAdvice(git)}`,
    );
  }
  const location = locate(['tags']);
  if (git.isShallow) warnings.push(warningAt(location, 'this shallow clone may lack some tags', fetchAllAdvice(git)));
  const tags = chosenTags(search);
  const sources = tags.flatMap((tag): VersionSource[] => {
    if (declared.some(({ id, ref }) => id === tag.id || ref === tag.ref)) return [];
    const commit = git.resolve(`refs/tags/${tag.ref}`);
    const found = commit && filesAt(git, commit, root, tag.ref);
    if (found) return [{ ...tag, ...found }];
    const help = 'Leave it out with "min" or "exclude" in "tags", or list it in "versions" with its "root".';
    warnings.push(warningAt(location, `the tag ${tag.ref} has no folder "${root}", and is left out`, help));
    return [];
  });
  if (matching === 0) {
    errors.push(errorAt(location, `no git tag matches "${match}"`, 'Correct "match", or run: git fetch --tags'));
  } else if (tags.length === 0) {
    errors.push(
      errorAt(location, `every tag that matches "${match}" is left out`, 'Lower "min", or narrow "exclude".'),
    );
  } else if (sources.length + declared.length === 0) {
    const help = `Give the folder's path from the repository's top as "root"; "" is the top itself.`;
    errors.push(errorAt(location, `no tag has a folder "${root}"`, help));
  }
  return sources;
}

function brokenReferences(sources: VersionSource[], { config, locate }: LocatedConfig): Diagnostic[] {
  const ids = sources.map(({ id }) => id);
  const unknown = (id: string | undefined, path: KeyPath): Diagnostic[] => {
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
  const circle = (path: KeyPath): Diagnostic =>
    errorAt(locate(path), 'these versions extend each other in a circle', 'Remove "extends" from the oldest.');
  return [
    ...unknown(config.latest, ['latest']),
    ...(config.versions ?? []).flatMap((version, index) => {
      const path = ['versions', index, 'extends'];
      return isCircular(version) ? [circle(path)] : unknown(version.extends, path);
    }),
  ];
}
