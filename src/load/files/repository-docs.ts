import { realpathSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { isFile, readIfThere } from '../../core/files.ts';
import { repositoryTop } from '../../core/git.ts';
import { isPassedOver, isSample } from '../../examples/go-folders.ts';
import { formatOf } from '../../page/format.ts';
import { configName } from '../config/read-config.ts';
import { plainTree, treePath, workingTree } from './source-trees.ts';

const notOwn = /(^|\/)(\.[^/]*|vendor|node_modules|third[_-]?party|test[_-]?data|_*fixtures_*)\//i;
const changelog =
  /(^|\/)(change[ _-]?logs?|changes|history|news|releases?|release[ _-]?notes?)([._-](?!s\/)[^/]*)?(\/|$)/i;

/** Returns the folder of a pattern such as `./...`, or undefined for any other path. */
export function folderOfPattern(path: string): string | undefined {
  return /(^|[\\/])\.\.\.$/.test(path) ? resolve(path.slice(0, -3)) : undefined;
}

/**
 * Whether a relative path may hold the repository's current docs, as opposed to vendored code, test data or a
 * changelog.
 */
export function isOwnDoc(path: string): boolean {
  return !notOwn.test(path) && !changelog.test(path);
}

/** Whether pkg.go.dev could show the comments of a Go file. */
export function isDocumentedGo(path: string): boolean {
  return path.endsWith('.go') && !path.endsWith('_test.go') && !isPassedOver(path);
}

export interface RepositoryDocs {
  /** The folders that have a `docproof.json`. */
  sites: string[];
  pages: string[];
  goFiles: string[];
}

/** The docs below a folder that git does not ignore. */
export function docsBelow(folder: string): RepositoryDocs {
  const root = treePath(realpathSync(folder));
  const top = repositoryTop(root);
  const listed = top === undefined ? [] : workingTree(treePath(top)).list(root);
  // A folder that git ignores entirely, such as an unpacked download, is listed from the disk instead.
  const paths = (listed.length > 0 ? listed : plainTree().list(root)).map((path) => posix.relative(root, path));
  const those = (test: (path: string) => boolean): string[] =>
    paths
      .filter((path) => isOwnDoc(path) && test(path))
      .map((path) => join(folder, path))
      .filter(isFile);
  // Most HTML in a repository is a template.
  const isPage = (path: string): boolean =>
    formatOf(path) === 'html'
      ? /^\W*<!--\{|<pre\b/.test(readIfThere(join(folder, path)))
      : formatOf(path) !== undefined;
  return {
    sites: those((path) => posix.basename(path) === configName).map((path) => resolve(path, '..')),
    pages: those(isPage),
    goFiles: those((path) => isDocumentedGo(path) && !isSample(posix.dirname(path))),
  };
}
