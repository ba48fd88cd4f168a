import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { isFile } from '../../core/files.ts';
import { formatOf } from '../../page/format.ts';
import { configName } from '../config/read-config.ts';
import { isSharedFolder } from '../files/source-trees.ts';
import type { Site, SitePage } from '../types.ts';

/** The pages at a project's top, such as its README and its changelog, have little in common. */
function standsAlone(folder: string): boolean {
  return isSharedFolder(folder) || ['go.mod', 'go.work', '.git'].some((name) => existsSync(join(folder, name)));
}

const known = new WeakMap<SitePage, string>();

/**
 * Equal for the pages of a version that are read together: all of them in a site with a config. Without one, the site
 * is whatever a command has named, so only the page's own folder can be the same each time.
 */
export function neighbourhoodOf({ dir, translates }: Site, page: SitePage): string {
  return getOrAdd(known, page, () => {
    const { diskPath } = page.source;
    if (page.content.packageFolder) return join(page.content.packageFolder, '*.go');
    if (!diskPath || existsSync(join(translates?.site.dir ?? dir, configName))) return '';
    return standsAlone(dirname(diskPath)) ? diskPath : dirname(diskPath);
  });
}

/** The files of that neighbourhood, for a page that is named alone. */
export function pagesBeside(file: string): string[] {
  const folder = dirname(file);
  const paths = standsAlone(folder) ? [] : readdirSync(folder).map((name) => join(folder, name));
  return paths.filter((path) => formatOf(path) && isFile(path));
}
