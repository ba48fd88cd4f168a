import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { isWithin, writeWithFolders } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { cacheFolder } from './cached-folder.ts';
import type { Project } from './project.ts';

/**
 * Returns a project's folder on disk. A git ref is checked out into the cache, at a stable path because Go caches by
 * path.
 */
export async function folderOf(project: Project, cache: Cache): Promise<string> {
  const { tree, root } = project;
  if (!project.isFromGit) return root;
  const paths = tree.list(root);
  const folder = join(cache.dir, 'checkouts', hashOf(project.identity, project.key(), paths));
  await cacheFolder(folder, (staging) => {
    tree.preload?.(paths);
    for (const path of paths) {
      const [file, target] = [join(staging, 'files', posix.relative(root, path)), tree.linkTarget(path)];
      if (target === undefined) writeWithFolders(file, tree.read(path));
      else if (isWithin(root, target)) {
        mkdirSync(dirname(file), { recursive: true });
        symlinkSync(posix.relative(posix.dirname(path), target) || '.', file);
      }
    }
  });
  return realpathSync(join(folder, 'files'));
}
