import type { Nodes } from 'hast';
import type { PagePlan } from '../../check/plan/plan-site.ts';
import { readFiles, writeFiles } from '../../core/cache.ts';
import { groupBy } from '../../core/collections.ts';
import { hashOf } from '../../core/hash.ts';
import type { OutputFiles } from '../../core/output.ts';
import { UsageError } from '../../core/problem.ts';
import { escapeHtml } from '../../core/text.ts';
import { headingRank } from '../../core/tree.ts';
import { blockTags, unseenTags } from '../../diff/read/markup.ts';
import { visibleTree } from '../../page/visible.ts';
import { joinPath } from '../../versions/paths.ts';
import { folderOfVersion } from '../../versions/translations/pages.ts';
import type { SitePage } from '../../versions/types.ts';
import { hideEntities } from '../body/entities.ts';
import { spaceOut } from '../body/unspaced-text.ts';
import { isNotFoundPage, plansOf, type SiteContext } from '../model/context.ts';

/** Pagefind's entry, from the site's root. */
export const searchScript = 'pagefind/pagefind.js';

/** An index for each language, in its folder. They take turns, since Pagefind is one process. */
export async function buildSearch(contexts: SiteContext[]): Promise<OutputFiles> {
  const files: OutputFiles = new Map();
  for (const context of contexts) {
    for (const [path, content] of await indexOf(context))
      files.set(joinPath(context.site.translates?.lang ?? '', path), content);
  }
  return files;
}

/** One Pagefind index for all versions: each distinct page once, with the versions that have it as a filter. */
async function indexOf(context: SiteContext): Promise<OutputFiles> {
  const { site, cache } = context;
  // A path that starts with a slash is from the site's root, and any other from the reader's version.
  const placeOf = ({ page, version }: PagePlan): string =>
    page.isShared || site.shared?.pages.has(page.path)
      ? `/${joinPath(folderOfVersion(version), page.path)}`
      : page.path;
  const searched = plansOf(context).filter(({ page }) => !isNotFoundPage(page));
  const records = [...groupBy(searched, (plan) => `${plan.page.key} ${placeOf(plan)}`).values()].map((same) => ({
    page: same[0]?.page as SitePage,
    place: placeOf(same[0] as PagePlan),
    versions: same
      .flatMap(({ version, page }) => (page.isShared ? site.versions : [version]))
      .map(({ id }) => `v${id}`),
  }));
  const language = site.config.lang?.replace(/^(zh|ja|th).*/i, '') || 'en';
  const key = hashOf(
    language,
    records.map(({ page, place, versions }) => [page.key, place, versions]),
  );
  return readFiles(cache, 'search', key) ?? writeFiles(cache, 'search', key, await runPagefind(records, language));
}

async function runPagefind(
  records: { page: SitePage; place: string; versions: string[] }[],
  forceLanguage: string,
): Promise<[string, Uint8Array][]> {
  const pagefind = await import('pagefind');
  const refuseOn = (errors: string[]): void => {
    if (errors.length > 0) throw new UsageError(`Pagefind could not index the site: ${errors.join('; ')}`);
  };
  try {
    const { index, errors } = await pagefind.createIndex({ forceLanguage });
    refuseOn(errors);
    // All are sent at once, so that Pagefind works through them on another core while pages are rendered.
    const added = records.map(({ page, place, versions }) =>
      index?.addHTMLFile({
        // Pagefind keeps one record for a URL, and a path has a record for each revision.
        url: `/${page.key.slice(0, 8)}/${encodeURIComponent(place)}`,
        content: searchableHtml(page, versions),
      }),
    );
    refuseOn((await Promise.all(added)).flatMap((each) => each?.errors ?? []));
    const result = await index?.getFiles();
    refuseOn(result?.errors ?? []);
    const used = (result?.files ?? []).filter(({ path }) => !/-(ui|highlight)\.(js|css)$/.test(path));
    return used.map(({ path, content }) => [`pagefind/${path}`, content]);
  } finally {
    await pagefind.close();
  }
}

function searchableHtml({ title, content }: SitePage, versions: string[]): string {
  const filters = versions.map(
    (version) => `<meta data-pagefind-filter="version[content]" content="${escapeHtml(version)}">`,
  );
  return `<html><head>${filters.join('')}</head><body><h1>${escapeHtml(hideEntities(spaceOut(title)))}</h1>${searchableText(visibleTree(content))}</body></html>`;
}

/** Only headings and the ends of blocks matter to the index. */
function searchableText(node: Nodes): string {
  if (node.type === 'text') return escapeHtml(hideEntities(spaceOut(node.value)));
  if (!('children' in node) || (node.type === 'element' && unseenTags.has(node.tagName))) return '';
  const inner = node.children.map(searchableText).join('');
  if (node.type !== 'element') return inner;
  const rank = Math.max(2, headingRank(node) ?? 0);
  if (headingRank(node)) return `<h${rank} id="${escapeHtml(String(node.properties.id ?? ''))}">${inner}</h${rank}>`;
  if (node.tagName === 'pre') return `<div data-pagefind-weight="0.5">${inner}</div>`;
  return blockTags.has(node.tagName) || node.tagName === 'br' ? `<div>${inner}</div>` : inner;
}
