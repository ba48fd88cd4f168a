import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { ancestorsOf, displayPath, isFile, isWithin, relativePath } from '../core/files.ts';
import { configName } from './config/read-config.ts';
import { diskFile, leavesFolder } from './files/folder-source.ts';
import { type Includable, includableAt } from './files/includable.ts';
import { Checkouts } from './files/repository-files.ts';
import type { SourceFile } from './files/source-file.ts';
import { refusedFile } from './files/source-file.ts';
import { includeConfigFor } from './generators/find.ts';
import type { PageStore, StoredPage } from './pages/page-store.ts';
import { looksLikeVersion } from './versions/order.ts';

/** The nearest folder above a path that has a `docproof.json`. */
export function configuredDirAbove(path: string): string | undefined {
  return ancestorsOf(resolve(path)).find((folder) => existsSync(join(folder, configName)));
}

/** The folder that a file's includes must stay in: its version's or its site's, or else its own. */
export function rootOf(file: string): string {
  const path = resolve(file);
  const site = configuredDirAbove(path);
  const bound = site ?? (isWithin(process.cwd(), path) ? process.cwd() : dirname(dirname(dirname(path))));
  const inside = ancestorsOf(path).filter((folder) => isWithin(bound, folder));
  return inside.findLast((folder) => looksLikeVersion(relative(dirname(folder), folder))) ?? site ?? dirname(path);
}

/** Looks up the files below `root` on demand, without listing it, because it may be as large as a home folder. */
export function filesAround(root: string): { get(path: string): SourceFile | undefined } {
  return {
    get(path) {
      const diskPath = join(root, path);
      if (!isFile(diskPath)) return undefined;
      const isInside = isWithin(realpathSync(root), realpathSync(diskPath));
      return isInside ? diskFile(diskPath, path) : refusedFile(path, displayPath(diskPath), leavesFolder);
    },
  };
}

/** Returns the files that a page may include when it is read without a site. */
export function includableAround(root: string): Includable {
  const config = includeConfigFor(root);
  return includableAt({ folder: root }, filesAround(root), { dir: root, config, checkouts: new Checkouts() });
}

/** A file on disk as a source of the version at `root`. */
export function sourceOf(file: string, root: string): SourceFile {
  return diskFile(resolve(file), relativePath(root, resolve(file)));
}

/** Parses a page that is named alone, with its includes, even if it is a whole HTML document. */
export async function readSingleFile(file: string, store: PageStore): Promise<StoredPage> {
  const root = rootOf(file);
  return (await store.read(sourceOf(file, root), includableAround(root), true)) as StoredPage;
}
