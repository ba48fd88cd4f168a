import { isUntranslated } from '../../load/translations/pages.ts';
import type { SitePage } from '../../load/types.ts';
import type { Alternate } from '../views/types.ts';
import { folderOf, lineageOf, planOf, type SiteContext, topScope } from './context.ts';
import type { Language } from './languages.ts';

/** The page that search engines are to show for this one, and its folder: the latest version's, if that has it. */
function canonicalPage(context: SiteContext, page: SitePage): { page: SitePage; folder: string } {
  const inLatest = page.isShared ? page : lineageOf(context, page).get(context.site.latest);
  return inLatest
    ? { page: inLatest, folder: folderOf(context, topScope(context), inLatest) }
    : { page, folder: planOf(context, page).version.id };
}

/** Returns a page's canonical URL. For an untranslated page, it is the URL in the source language. */
export function canonicalUrl(context: SiteContext, given: SitePage): string {
  const { page, folder } = canonicalPage(context, given);
  return (isUntranslated(page) ? context.urls.source : context.urls).page(folder, page.path);
}

/**
 * Returns the page's canonical URL in each language that has its own text, for `hreflang`. It is empty if only the
 * source has.
 */
export function alternatesOf(context: SiteContext, given: SitePage): Alternate[] {
  const { languages } = context;
  if (!languages.isSeveral) return [];
  const { page, folder } = canonicalPage(context, given);
  const having = languages.all.filter((language) => !isUntranslated(languages.pageIn(language, page)));
  const urlIn = ({ urls }: Language): string => urls.absolute(urls.page(folder, page.path));
  const alternates = having.map((language) => ({ lang: language.lang, url: urlIn(language) }));
  return alternates.length > 1 ? [...alternates, { lang: 'x-default', url: urlIn(having[0] as Language) }] : [];
}
