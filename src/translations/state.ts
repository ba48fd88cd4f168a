import { getOrAdd } from '../core/collections.ts';
import type { Diagnostic } from '../core/diagnostic.ts';
import { hashOf } from '../core/hash.ts';
import { textOf } from '../core/tree.ts';
import { diffPages } from '../diff/diff-pages.ts';
import { countWords } from '../diff/read/tokens.ts';
import type { Document, PageDiff } from '../diff/types.ts';
import { loadedHash, neutralizeLinks, neutralUrl } from '../load/links/neutral-links.ts';
import type { PageStore } from '../load/pages/page-store.ts';
import { FollowedSources } from '../load/translations/followed-source.ts';
import type { Site, SitePage, Version } from '../load/types.ts';
import { visiblePage } from '../page/visible.ts';
import { type CodeDifference, codeDifferences } from './code-differences.ts';

export const statuses = ['outdated', 'missing', 'unknown', 'current'] as const;

/** A page of the source, in a version of it. */
export interface SourcePage {
  version: Version;
  page: SitePage;
}

/** The state of the translation of one page, in one version and one language. */
export interface TranslationState {
  lang: string;
  /** The version in the translated site. */
  version: Version;
  page: SitePage;
  source: SourcePage;
  status: (typeof statuses)[number];
  /** The source as it was translated. */
  followed?: SourcePage & { label: string };
  /** What has changed in the source since, for an outdated page. */
  diff?: PageDiff;
  /** The words that a translator has to deal with: those changed, or all of a missing page. */
  words: number;
  /** Why the status is unknown, and what to do about it. */
  reason?: string;
  code(): CodeDifference[];
}

function documentOf({ version, page }: SourcePage): Document {
  const visible = visiblePage(page.content);
  return { ...visible, tree: neutralizeLinks(visible.tree, version, page) };
}

/** Returns a key that is equal for pages with the same content and the same link targets. */
function keyOf({ version, page }: SourcePage): string {
  const links = page.content.links.map(({ url, isLoaded }) => [
    neutralUrl(version, page, url),
    isLoaded && loadedHash(version, page, url),
  ]);
  return hashOf(page.key, links);
}

/**
 * Finds the state of every page in every translation, sorted by language, then status, then most words to translate.
 */
export async function findTranslationStates(
  site: Site,
  store: PageStore,
): Promise<{ translationStates: TranslationState[]; diagnostics: Diagnostic[] }> {
  if (site.translations.length === 0) return { translationStates: [], diagnostics: [] };
  const sources = new FollowedSources(site, store);
  const diffs = new Map<string, PageDiff>();
  const versionIds = site.versions.map(({ id }) => id);

  const translationStateOf = async (translation: Site, version: Version, page: SitePage): Promise<TranslationState> => {
    const source = { version: version.translates?.version, page: page.translates?.page } as SourcePage;
    const known = { lang: translation.config.lang as string, version, page, source, words: 0, code: () => [] };
    if (!page.translates?.home) {
      const words = store.pageIndex.remember('words', page.key, () => countWords(textOf(page.content.tree)));
      return { ...known, status: 'missing', words };
    }
    const code = (): CodeDifference[] => codeDifferences(page.content, source.page.content);
    const followed = await sources.of(translation, page);
    if ('reason' in followed) return { ...known, code, status: 'unknown', reason: followed.reason };
    const [before, after] = [keyOf(followed), keyOf(source)];
    const diff =
      before === after
        ? undefined
        : getOrAdd(diffs, before + after, () => diffPages(documentOf(followed), documentOf(source), { versionIds }));
    if (!diff?.changes.length) return { ...known, code, followed, status: 'current' };
    return { ...known, code, followed, diff, status: 'outdated', words: diff.words.added + diff.words.removed };
  };

  const translationStates: TranslationState[] = [];
  for (const translation of site.translations) {
    const own: TranslationState[] = [];
    for (const version of [translation.shared ?? [], translation.versions.toReversed()].flat()) {
      for (const page of version.pages.values()) own.push(await translationStateOf(translation, version, page));
    }
    translationStates.push(
      ...own.sort((a, b) => statuses.indexOf(a.status) - statuses.indexOf(b.status) || b.words - a.words),
    );
  }
  return { translationStates, diagnostics: sources.diagnostics };
}
