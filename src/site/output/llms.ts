import { groupBy } from '../../core/collections.ts';
import { collapseSpace, showControls } from '../../core/text.ts';
import { pinned, type Scope } from '../model/urls.ts';
import { contentsOf } from '../views/page-view.ts';
import type { Services } from '../views/services.ts';

export const llmsName = 'llms.txt';

/** Puts text on one line, and escapes whatever Markdown would take for markup. */
function plain(text: string): string {
  return collapseSpace(showControls(text)).replace(
    /[\\`*[\]<>]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)/gu,
    '\\$&',
  );
}

/** A version's pages in the sidebar's order, in the form of llmstxt.org. At the top, it lists the versions too. */
export function llmsText(services: Services, scope: Scope): string {
  const { site, urls, chrome } = services;
  const { version, folder } = scope;
  const item = (label: string, url: string, description = ''): string =>
    `- [${plain(label)}](${urls.absolute(url).replace(/[()]/g, '\\$&')})${description && `: ${plain(description)}`}`;
  const section = (title: string, items: string[]): string[] =>
    items.length > 0 ? [`## ${plain(title)}`, items.join('\n')] : [];
  const home = version.pages.get('') ?? site.shared?.pages.get('');
  const groups = contentsOf(services, scope, Infinity);
  if (home) groups.unshift({ label: '', cards: [{ label: home.title, url: urls.page(folder), description: '' }] });
  const others = site.isVersioned && folder === '' ? site.versions.toReversed().map(pinned) : [];
  const paragraphs = [
    `# ${plain(site.isVersioned ? `${chrome.siteTitle} (${version.label})` : chrome.siteTitle)}`,
    ...(home?.content.description ? [`> ${plain(home.content.description)}`] : []),
    ...[...groupBy(groups, ({ label }) => label)].flatMap(([label, same]) =>
      section(
        label || 'Pages',
        same.flatMap(({ cards }) => cards).map((card) => item(card.label, card.url, card.description)),
      ),
    ),
    ...section(
      'Optional',
      others.map((other) => item(other.version.label, urls.page(other.folder) + llmsName)),
    ),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
