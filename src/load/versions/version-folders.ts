import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Diagnostic, startOf, warningAt } from '../../core/diagnostic.ts';
import { displayPath, isFile, isFolder, isWithin } from '../../core/files.ts';
import { outputMarker } from '../../core/output.ts';
import { formatOf } from '../../page/format.ts';
import type { Config } from '../config/schema.ts';
import { isHidden, readFolder } from '../files/folder-source.ts';
import { isInTranslation, translationPaths } from '../translations/folders.ts';
import type { VersionSource } from '../types.ts';
import { compareVersions, isUnreleased, looksLikeVersion } from './order.ts';

const isVersionName = (name: string): boolean => looksLikeVersion(name) || isUnreleased(name);

/**
 * Returns the folders whose names make them versions, oldest first. It returns none if another folder has pages too.
 */
export function versionFolders(dir: string, config: Config, diagnostics: Diagnostic[]): string[] {
  const folders = readdirSync(dir).filter((name) => !isHidden(name) && isFolder(join(dir, name)));
  if (!folders.some(looksLikeVersion)) return [];
  const versions = folders.filter(isVersionName).sort(compareVersions);
  const translated = translationPaths(dir, config);
  const hasPages = (name: string): boolean =>
    [...readFolder(join(dir, name)).keys()].some(
      (path) => formatOf(path) && !isInTranslation(translated, `${name}/${path}`),
    );
  // A module may keep its next major version in a folder.
  if (versions.every((name) => isFile(join(dir, name, 'go.mod')) && !hasPages(name))) return [];
  const others = folders.filter((name) => !isVersionName(name) && hasPages(name));
  if (others.length === 0) return versions;
  // No warning is due for a single such folder, which may be a chapter, or if the config says what the versions are.
  if (versions.length < 2 || config.versions || config.tags) return [];
  const listed = JSON.stringify(versions.map((id) => ({ id })));
  for (const name of others) {
    const message = `the folder ${name} has pages and is not named like a version, so the site has no versions`;
    const help = `List the versions in docproof.json: "versions": ${listed}. With "versions": [], the site stays as it is.`;
    diagnostics.push(warningAt(startOf(displayPath(join(dir, name))), message, help));
  }
  return [];
}

/** Whether a path from the content directory is shared content, outside any folder that is named like a version. */
export function isBesideVersions(path: string): boolean {
  const [first = '', ...rest] = path.split('/');
  // A README at the top tells contributors about the folders, and is not published.
  return rest.length > 0
    ? !isVersionName(first) && !/^(latest|stable|current)$/i.test(first)
    : !/^readme\./i.test(first);
}

/** The files beside the version folders. There are none where the content directory holds no version's folder. */
export function sharedSource(dir: string, config: Config, versions: VersionSource[]): VersionSource | undefined {
  const folders = versions.flatMap(({ folder }) => folder ?? []);
  if (folders.some((folder) => isWithin(folder, dir)) || !folders.some((folder) => isWithin(dir, folder)))
    return undefined;
  const projects = [config, ...versions].flatMap(({ project }) => project || []);
  const own = [...projects, ...(config.tools ?? [])]
    .map((path) => resolve(dir, path))
    .filter((path) => !isWithin(path, dir));
  // A folder that holds versions holds no shared pages, though some of them may not be listed.
  const taken = new Set([...folders, ...folders.map((folder) => dirname(folder)), ...own]);
  const files = readFolder(
    dir,
    (path) => !taken.has(join(dir, path)) && isBesideVersions(`${path}/`) && !isBuiltSite(join(dir, path)),
  );
  for (const path of files.keys()) if (!isBesideVersions(path) || taken.has(join(dir, path))) files.delete(path);
  // At the top of a repository or a module, what lies beside the versions is mostly no documentation.
  const isProjectTop = readdirSync(dir).some((name) => /^(\.git|go\.mod|package\.json)$/.test(name));
  const isForSite = (path: string): boolean => /^(CNAME|robots\.txt|favicon\.\w+|index\.\w+|404\.\w+)$/.test(path);
  const published = [...files].filter(
    ([path]) => !isProjectTop || isForSite(path) || (formatOf(path) && !path.includes('/')),
  );
  return { id: '', folder: dir, files: new Map(published) };
}

function isBuiltSite(folder: string): boolean {
  return readdirSync(folder).includes(outputMarker);
}
