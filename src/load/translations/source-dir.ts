import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { ancestorsOf, isWithin } from '../../core/files.ts';
import { repositoryTop } from '../../core/git.ts';
import { decode } from '../../page/decode.ts';
import { configName } from '../config/read-config.ts';

/**
 * Finds the content directory whose config lists a folder containing `path` as a translation. Only the children of the
 * folders above `path` are searched.
 */
export function sourceDirOf(path: string): string | undefined {
  const top = repositoryTop(dirname(path));
  // Without a repository to bound it, the search stays within the working directory and its parent.
  const searched = ancestorsOf(path).filter((folder) => isWithin(top ?? resolve('..'), folder));
  return searched.flatMap(foldersIn).find((dir) => translationFolders(dir).some((folder) => isWithin(folder, path)));
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function translationFolders(dir: string): string[] {
  const file = join(dir, configName);
  try {
    const translations: { dir: string }[] = existsSync(file)
      ? parse(decode(readFileSync(file), file)).translations
      : [];
    return translations.map((translation) => resolve(dir, translation.dir));
  } catch {
    // Errors in a config are reported when its own site is loaded.
    return [];
  }
}
