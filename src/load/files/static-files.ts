import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isFolder } from '../../core/files.ts';
import { outputMarker } from '../../core/output.ts';
import { lastSegment } from '../pages/paths.ts';
import { isHidden, readFolder } from './folder-source.ts';
import type { IncludeContext } from './includable.ts';
import { Checkouts, projectRepositoryTop, RepositoryFiles } from './repository-files.ts';
import type { Files } from './source-file.ts';

type Settings = Pick<IncludeContext, 'dir' | 'config'>;

/**
 * Returns the static folders, relative to the content directory. The default is `../static` or `../public`, unless that
 * is a built site.
 */
export function staticFoldersOf({ dir, config }: Settings): string[] {
  if (config.static !== undefined) return [config.static || []].flat();
  if (projectRepositoryTop(dir) === realpathSync(dir)) return [];
  const isSource = (folder: string): boolean =>
    isFolder(folder) && folder !== dir && !['index.html', outputMarker].some((name) => existsSync(join(folder, name)));
  return ['../static', '../public'].filter((path) => isSource(resolve(dir, path))).slice(0, 1);
}

/** What is served at the site's root beside the pages. Of a folder that nobody has named, nothing that git ignores is. */
export function staticFilesOf(settings: Settings): Files {
  const files: Files = new Map();
  for (const folder of staticFoldersOf(settings).map((path) => resolve(settings.dir, path))) {
    const repository = settings.config.static ? undefined : RepositoryFiles.around({ folder }, new Checkouts());
    for (const [path, file] of readFolder(folder)) {
      if (!isHidden(lastSegment(path)) && !file.refusal && !repository?.get(path)?.refusal) files.set(path, file);
    }
  }
  return files;
}
