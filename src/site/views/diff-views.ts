import { groupBy } from '../../core/collections.ts';
import { count } from '../../core/text.ts';
import { bySize, type PageStatus, statusOfPage } from '../../diff/overview.ts';
import { type PagePair, pairPages } from '../../versions/lineage.ts';
import { lastSegment } from '../../versions/paths.ts';
import type { SitePage, Version } from '../../versions/types.ts';
import type { DiffSummary } from '../model/revisions.ts';
import { paths, pinned } from '../model/urls.ts';
import type { Services } from './services.ts';
import type { Link, OverviewRow, View } from './types.ts';

/** How one page differs between two versions. */
export interface PageChange extends PagePair, DiffSummary {
  /** The newer of the two. */
  page: SitePage;
  status: PageStatus;
}

/** Every page of either version, unchanged ones too. */
export function changesBetween({ lineages, revisions }: Services, from: Version, to: Version): PageChange[] {
  return pairPages(lineages, from, to).map(({ before, after }) => {
    const summary = revisions.summary(before, after, from, to);
    return {
      ...summary,
      before,
      after,
      page: (after ?? before) as SitePage,
      status: statusOfPage(before?.path, after?.path, summary.changes),
    };
  });
}

/** Links into a diff, for each changed section that has a heading. */
export function sectionLinks(sections: DiffSummary['sections'], diffUrl: string): Link[] {
  return sections
    .filter(({ title }) => title)
    .map(({ title, anchor }) => ({ label: title, url: `${diffUrl}#${encodeURIComponent(anchor)}` }));
}

/** A link to the overview of each two neighbouring versions, oldest first. */
export function overviewLinks({ site, urls }: Services): Link[] {
  return site.versions.flatMap((to, index) => {
    const from = site.versions[index - 1];
    return from ? [{ label: `${from.label} to ${to.label}`, url: urls.page(paths.diff(from, to)) }] : [];
  });
}

/** A page that kept its name in another folder has moved. */
function wordFor({ status, before, page }: PageChange): string {
  return status === 'renamed' && lastSegment(before?.path ?? '') === lastSegment(page.path) ? 'moved' : status;
}

/** The list of pages that changed between two versions, the largest change first. */
export function overviewView(services: Services, from: Version, to: Version): View {
  const { site, urls, chrome } = services;
  const changes = changesBetween(services, from, to);
  const rows = changes
    .filter(({ status }) => status !== 'unchanged')
    .sort(bySize)
    .map((change): OverviewRow => {
      const { page, before, after, status, words, sections } = change;
      const url = urls.page(paths.pageDiff(from, to, page.path));
      return {
        label: page.title,
        url,
        path: `/${page.path}`,
        status,
        word: wordFor(change),
        words,
        sections: before && after ? sectionLinks(sections, url) : [],
        formerPath: status === 'renamed' ? `/${before?.path}` : undefined,
      };
    });
  const tally = [...groupBy(changes, wordFor)].sort(([a], [b]) => a.localeCompare(b));
  const summary = `${tally.map(([status, pages], index) => `${index === 0 ? count(pages.length, 'page') : pages.length} ${status}`).join(', ')}.`;
  const [all, position] = [overviewLinks(services), site.versions.indexOf(from)];
  const neighbour = (step: number, word: string): Link[] => {
    const link = all[position + step];
    return link ? [{ ...link, label: `${word}: ${link.label}` }] : [];
  };
  const links = [
    ...neighbour(-1, 'Earlier'),
    ...neighbour(1, 'Later'),
    { label: 'Compare other versions', url: urls.compare(undefined, from, to) },
  ];
  const unchanged = changes
    .filter(({ status }) => status === 'unchanged')
    .map(({ page }) => ({ label: page.title, url: urls.page(to.id, page.path) }));
  const title = `What changed from ${from.label} to ${to.label}`;
  const shell = chrome.shell({
    title,
    description: summary,
    scope: pinned(to),
    canonical: urls.page(paths.diff(from, to)),
  });
  return { shell, content: { kind: 'overview', title, summary, rows, unchanged, links } };
}

/** One page with its changes marked. */
export function diffView(
  services: Services,
  from: Version,
  to: Version,
  { before, after, page, status }: PageChange,
): View {
  const { urls, chrome, revisions } = services;
  const remarks: Partial<Record<PageStatus, string>> = {
    added: `This page is new in ${to.label}.`,
    removed: `This page was removed in ${to.label}.`,
    renamed: `This page was at /${before?.path} in ${from.label}, and is at /${page.path} in ${to.label}.`,
  };
  const title = `${page.title}: ${from.label} to ${to.label}`;
  const shell = chrome.shell({
    title,
    description: `What changed in “${page.title}” from ${from.label} to ${to.label}.`,
    scope: pinned(after ? to : from),
    page,
    canonical: urls.page(paths.pageDiff(from, to, page.path)),
    script: 'diff',
  });
  const side = (version: Version, there: SitePage | undefined): { label: string; url?: string } => ({
    label: version.label,
    url: there && urls.page(version.id, there.path),
  });
  const links = [
    { label: 'All changed pages', url: urls.page(paths.diff(from, to)) },
    { label: 'Page history', url: urls.page(paths.history(page.path)) },
    { label: 'Other versions', url: urls.compare(page.path, from, to) },
  ];
  const html = revisions.viewHtml(before, after, from, to);
  return {
    shell,
    content: { kind: 'diff', remark: remarks[status], from: side(from, before), to: side(to, after), links, html },
  };
}

/** The form at `/compare/`, whose diffs are made in the browser. */
export function compareView(services: Services): View {
  const { chrome, urls } = services;
  const shell = chrome.shell({
    title: 'Compare versions',
    description: 'See what changed in a page between any two versions.',
    canonical: urls.page(paths.compare),
    script: 'compare',
  });
  return { shell, content: { kind: 'compare', overviews: overviewLinks(services).reverse() } };
}
