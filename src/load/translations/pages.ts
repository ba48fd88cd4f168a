import { joinPath } from '../pages/paths.ts';
import type { SitePage, Version } from '../types.ts';

/** Whether a page of a translated site shows the source's text, because it has no translation. */
export function isUntranslated({ translates }: SitePage): boolean {
  return translates !== undefined && translates.home === undefined;
}

/** Returns the source page of a page in a translation. Any other page is returned itself. */
export function originalOf(page: SitePage): SitePage {
  return page.translates?.page ?? page;
}

/** Returns a version's folder in the built site, including the language's folder for a translation. */
export function folderOfVersion({ id, translates }: Version): string {
  return joinPath(translates?.lang ?? '', id);
}
