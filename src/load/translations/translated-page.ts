import { hashOf } from '../../core/hash.ts';
import { inSourceSurroundings } from '../../examples/translated-blocks.ts';
import type { Header } from '../../page/types.ts';
import type { SitePage } from '../types.ts';

/** Takes the header fields that control checking from the source, unless the translation sets them itself. */
function headerFrom(own: Header, { check, go, env, network, modules, path }: Header): Header {
  return { check, go, env, network, modules, ...own, path };
}

/**
 * Prepares a translated page to be published at the URL of `source`. Its blocks are classified as those of `followed`
 * are.
 */
export function translatedPage(own: SitePage, source: SitePage, followed: SitePage, lang: string): SitePage {
  const isEnglish = /^en(-|$)/i.test(lang);
  const header = headerFrom(own.content.header, followed.content.header);
  const blocks = inSourceSurroundings(own.content.blocks, followed.content.blocks, isEnglish);
  return {
    ...own,
    path: source.path,
    title: own.content.title ?? source.title,
    isShared: source.isShared,
    key: hashOf(own.key, followed.key, isEnglish),
    content: { ...own.content, header, blocks },
  };
}
