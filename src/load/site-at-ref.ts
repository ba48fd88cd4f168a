import { posix, resolve } from 'node:path';
import { isFolder } from '../core/files.ts';
import { configName, parseConfig } from './config/read-config.ts';
import type { VersionConfig } from './config/schema.ts';
import { readFolder } from './files/folder-source.ts';
import type { Files } from './files/source-file.ts';
import { withGeneratorDefaults } from './generators/find.ts';
import type { Repository } from './git/repository.ts';
import { assembleSite } from './load-site.ts';
import type { PageStore } from './pages/page-store.ts';
import type { Site, VersionSource } from './types.ts';
import { compareVersions, isUnreleased, looksLikeVersion } from './versions/order.ts';
import { isBesideVersions } from './versions/version-folders.ts';

/** A site's content directory as it was at a git ref. Versions that are refs themselves are taken as they are now. */
export async function loadSiteAt(current: Site, git: Repository, ref: string, store: PageStore): Promise<Site> {
  const commit = git.resolve(ref) ?? '';
  const filesIn = (folder: string): Files => git.files(commit, posix.join(git.prefix, folder), ref) ?? new Map();
  const sourceIn = (folder: string): Pick<VersionSource, 'files' | 'git'> => ({
    files: filesIn(folder),
    git: { repository: git, ref, commit, root: posix.join(git.prefix, folder) },
  });
  const whole = sourceIn('.');
  const all = whole.files;
  const configFile = all.get(configName);
  // A ref that has no config yet most likely has its project in the same folder as now.
  const given = configFile
    ? (await parseConfig(configFile.read(), configFile.label)).config
    : { project: current.config.project };
  const config = withGeneratorDefaults(given, current.dir, current.generatorConfig);
  const folders = new Set([...all.keys()].flatMap((path) => (path.includes('/') ? path.split('/', 1) : [])));
  const found = current.isVersioned
    ? [...folders].filter((name) => looksLikeVersion(name) || isUnreleased(name)).sort(compareVersions)
    : [];
  const declared: VersionConfig[] = config.versions ?? found.map((id) => ({ id }));
  const own = declared
    .filter((version) => !version.ref)
    .map((version): VersionSource => ({ ...version, ...sourceIn(version.dir ?? version.id) }));
  const fromGit = current.versions.filter(
    ({ id, files }) => !own.some((source) => source.id === id) && ![...files.values()].some(({ diskPath }) => diskPath),
  );
  const sources = [...fromGit.filter(({ id }) => id !== '').map(({ id, files, git }) => ({ id, files, git })), ...own];
  const isShared = (path: string): boolean =>
    isBesideVersions(path) && !declared.some(({ dir, id }) => path.startsWith(posix.join(dir ?? id, '/')));
  return assembleSite(
    { dir: current.dir, config, generatorConfig: current.generatorConfig, diagnostics: [] },
    sources.length > 0 ? sources : [{ id: '', ...whole }],
    store,
    current.shared && { id: '', ...whole, files: new Map([...all].filter(([path]) => isShared(path))) },
  );
}

/**
 * For a site whose versions all come from git, loads the folder that the next version will be made of, at `ref` or from
 * disk.
 */
export function loadNextVersion(
  { dir, config, generatorConfig }: Site,
  git: Repository,
  ref: string | undefined,
  store: PageStore,
): Promise<Site> {
  const root = config.tags?.root ?? config.versions?.at(-1)?.root ?? git.prefix;
  const folder = resolve(dir, posix.relative(`/${git.prefix}`, `/${root}`));
  const origin = ref ? { repository: git, ref, commit: git.resolve(ref) ?? '', root } : undefined;
  const location = origin ? { git: origin } : isFolder(folder) ? { folder } : {};
  const files = origin ? git.files(origin.commit, root, origin.ref) : location.folder ? readFolder(folder) : undefined;
  const { versions: _versions, tags: _tags, latest: _latest, ...common } = config;
  return assembleSite(
    {
      dir,
      config: common,
      generatorConfig,
      diagnostics: [],
    },
    [{ id: '', ...location, files: files ?? new Map() }],
    store,
  );
}
