import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { isWithin } from '../../core/files.ts';
import { repositoryTop } from '../../core/git.ts';
import { decode } from '../../page/decode.ts';
import { configName } from '../config/read-config.ts';
import { ancestorsOf } from '../single-file.ts';

/** The content directory that lists a path as a translation, if it lies beside one of the folders above that path. */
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
    // The faults of a config are reported when its own site is read.
    return [];
  }
}
