import { joinPath } from '../pages/paths.ts';
import type { SitePage, Version } from '../types.ts';

/** Whether a page is the source's, standing in for a translation that does not exist. */
export function isUntranslated({ translates }: SitePage): boolean {
  return translates !== undefined && translates.home === undefined;
}

/** The source's page for one of a translation, and any other itself. */
export function originalOf(page: SitePage): SitePage {
  return page.translates?.page ?? page;
}

/** A version's folder from the site's root, with its language's. */
export function folderOfVersion({ id, translates }: Version): string {
  return joinPath(translates?.lang ?? '', id);
}
