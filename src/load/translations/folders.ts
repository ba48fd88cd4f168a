import { posix, resolve } from 'node:path';
import { ContentError, type Diagnostic, errorAt } from '../../core/diagnostic.ts';
import { displayPath, isFolder, isWithin, relativePath } from '../../core/files.ts';
import type { LocatedConfig } from '../config/read-config.ts';
import type { Config, TranslationConfig } from '../config/schema.ts';
import { readFolder } from '../files/folder-source.ts';
import type { Files } from '../files/source-file.ts';
import type { Site, Version } from '../types.ts';

/** Where the translations lie, from the content directory, with slashes. */
export function translationPaths(dir: string, { translations = [] }: Config): string[] {
  return translations.map((translation) => relativePath(dir, resolve(dir, translation.dir)));
}

/** Whether a path from the content directory lies in one of the translations' folders, `paths`. */
export function isInTranslation(paths: string[], path: string): boolean {
  return paths.some((folder) => `${path}/`.startsWith(`${folder}/`));
}

/** Throws for entries of `translations` that cannot work. */
export function checkTranslations({ dir, versions }: Site, { config, locate }: LocatedConfig): void {
  const { translations = [] } = config;
  const errors = translations.flatMap(({ lang, dir: given }, index): Diagnostic[] => {
    const refuse = (key: string, message: string, help: string): Diagnostic[] => [
      errorAt(locate(['translations', index, key]), message, help),
    ];
    const isSame = (other: string): boolean => other.toLowerCase() === lang.toLowerCase();
    const folder = resolve(dir, given);
    if (isSame(config.lang ?? 'en'))
      return refuse('lang', `"${lang}" is the source's language`, 'Give the source\'s own as "lang", at the top.');
    if (translations.slice(0, index).some((other) => isSame(other.lang)))
      return refuse('lang', `the language "${lang}" is listed twice`, 'Keep one entry for it.');
    if (versions.some(({ id }) => isSame(id)))
      return refuse('lang', `a version has the URL /${lang}/ too`, 'Give the version another id.');
    if (folder === dir)
      return refuse('dir', 'this is the content directory itself', `Give a folder such as "../${lang}".`);
    if (isFolder(folder) || versions.some(({ git }) => git)) return [];
    return refuse(
      'dir',
      `there is no folder ${displayPath(folder)}`,
      'Create it, or give its path from the content directory.',
    );
  });
  if (errors.length > 0) throw new ContentError(errors);
}

/** A version's own files in a translation, and where they lie. */
export type TranslatedFiles = Pick<Version, 'folder' | 'git'> & { files: Files };

/**
 * Finds a version's translated files. The translation's folder mirrors the content directory, on disk or at the
 * version's ref.
 */
export function translatedFiles(site: Site, version: Version, { dir }: TranslationConfig): TranslatedFiles {
  const top = resolve(site.dir, dir);
  const isInside = version.folder !== undefined && isWithin(site.dir, version.folder);
  const folder = resolve(top, isInside ? relativePath(site.dir, version.folder as string) : version.id);
  if (isFolder(folder)) {
    // The translation's folder may contain the source, a version or another language, and those are skipped.
    const others = [
      site.dir,
      ...translationPaths(site.dir, site.config),
      ...site.versions.map(({ id }) => resolve(top, id)),
    ];
    const taken = new Set(others.map((path) => resolve(site.dir, path)));
    return { folder, files: readFolder(folder, (path) => !taken.has(resolve(folder, path))) };
  }
  if (!version.git) return { files: new Map() };
  const git = { ...version.git, root: posix.join(version.git.root, relativePath(site.dir, top)) };
  const files = git.root.startsWith('..') ? undefined : git.repository.files(git.commit, git.root, git.ref);
  return { git, files: files ?? new Map() };
}
