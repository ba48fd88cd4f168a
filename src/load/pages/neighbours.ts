import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { isFile } from '../../core/files.ts';
import { formatOf } from '../../page/format.ts';
import { configName } from '../config/read-config.ts';
import { isSharedFolder } from '../files/source-trees.ts';
import type { Site, SitePage } from '../types.ts';

/** Whether the pages of a folder are unrelated, as a README and a changelog at a project's top are. */
function standsAlone(folder: string): boolean {
  return isSharedFolder(folder) || ['go.mod', 'go.work', '.git'].some((name) => existsSync(join(folder, name)));
}

const known = new WeakMap<SitePage, string>();

/**
 * Returns a key that is equal for pages that are type-checked together. In a site with a config, those are all pages of
 * a version. Without one they are the pages of a folder, so that results do not depend on what a command names.
 */
export function neighbourhoodOf({ dir, translates }: Site, page: SitePage): string {
  return getOrAdd(known, page, () => {
    const { diskPath } = page.source;
    if (page.content.packageFolder) return join(page.content.packageFolder, '*.go');
    if (!diskPath || existsSync(join(translates?.site.dir ?? dir, configName))) return '';
    return standsAlone(dirname(diskPath)) ? diskPath : dirname(diskPath);
  });
}

/** Returns the pages that are checked together with a file that no config governs: those of its folder, if any. */
export function pagesBeside(file: string): string[] {
  const folder = dirname(file);
  const paths = standsAlone(folder) ? [] : readdirSync(folder).map((name) => join(folder, name));
  return paths.filter((path) => formatOf(path) && isFile(path));
}
