import { realpathSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { relativePath } from '../../core/files.ts';
import { modulePathIn } from '../../examples/go-mod.ts';
import type { IncludeSettings, ReadSetting } from '../../page/types.ts';
import type { Config } from '../config/schema.ts';
import { originOf } from '../git/web-url.ts';
import { lastSegment } from '../pages/paths.ts';
import { isHidden, leavesFolder } from './folder-source.ts';
import { type Checkouts, projectRepositoryTop, RepositoryFiles, type VersionLocation } from './repository-files.ts';
import type { Files, SourceFile } from './source-file.ts';

/** The files that a version's pages may include: the version's own first, and then the repository's. */
export interface Includable {
  get(path: string): SourceFile | undefined;
  setting: ReadSetting;
  repository?: RepositoryFiles;
  /** Converts a path in the config, which is relative to the content directory, into one from the version's root. */
  fromConfig(path: string): string;
}

/** What all versions of a site have in common. */
export interface IncludeContext {
  dir: string;
  config: Config;
  checkouts: Checkouts;
}

export function includableAt(
  location: VersionLocation,
  files: Pick<Files, 'get'>,
  context: IncludeContext,
): Includable {
  const { dir, config, checkouts } = context;
  const { folder = dir, git } = location;
  const repository = RepositoryFiles.around(location, checkouts);
  const fromConfig = (path: string): string =>
    (git
      ? posix.relative(`/${git.root}`, posix.join('/', git.repository.prefix, path))
      : relativePath(realpathSync(folder), resolve(realpathSync(dir), path))) || '.';
  const addresses = (): string[] => {
    const [top, goMod] = [projectRepositoryTop(dir), repository?.get(posix.join(repository.top, 'go.mod'))];
    const modulePath = goMod && !goMod.refusal ? modulePathIn(goMod.read().toString()) : undefined;
    const onHost = /^(github|gitlab|codeberg)\.\w+\/[^/]+\/[^/]+/.exec(modulePath ?? '')?.[0];
    return [config.repository, top && originOf(top), onHost].flatMap((url) =>
      url ? url.replace(/^https?:\/\/(www\.)?|(\/-)?\/(blob|src|tree)\/.*\{.*|\/$/g, '') : [],
    );
  };
  const readers: { [Name in keyof IncludeSettings]: () => IncludeSettings[Name] } = {
    top: () => repository?.top ?? '.',
    roots: () => (config.includeRoots ?? []).map(fromConfig),
    addresses,
    shortcodes: () =>
      Object.fromEntries(
        Object.entries(config.shortcodes ?? {}).map(([name, file]) => [
          name,
          typeof file === 'string' ? { file } : file,
        ]),
      ),
  };
  const known: Partial<IncludeSettings> = {};
  return {
    repository,
    fromConfig,
    setting: (name) => (known[name] ??= readers[name]()),
    get(path) {
      const own = files.get(path);
      // The version's other files are published anyway, but an include must not publish a hidden one such as .env.
      const isPublic = own && own.refusal !== leavesFolder && !isHidden(lastSegment(path));
      return isPublic ? own : (repository?.get(path) ?? own);
    },
  };
}

/** Replaces each symbolic link that leaves the version's folder with the file of the repository that it points to. */
export function followLinks(files: Files, { repository }: Includable): void {
  for (const file of repository ? files.values() : []) {
    if (file.refusal !== leavesFolder) continue;
    const found = repository?.get(file.path);
    const help = 'Link to a single file of the repository that git does not ignore.';
    files.set(file.path, Object.assign(found ?? file, { label: file.label }, found && !found.refusal ? {} : { help }));
  }
}
