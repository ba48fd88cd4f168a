import { join } from 'node:path';
import { displayPath } from '../core/files.ts';
import type { OutputFiles } from '../core/output.ts';
import { distinctProblems, type Problem, startOf, warningAt } from '../core/problem.ts';
import { configName } from '../versions/config.ts';
import { withMendsForGit } from '../versions/git-mends.ts';
import { withSharedPages } from '../versions/load-site.ts';
import { isNotFoundPage, type SiteContext, topScope } from './model/context.ts';
import { Linker } from './model/links.ts';
import { Navigator } from './model/navigation.ts';
import { Revisions } from './model/revisions.ts';
import type { SiteAssets } from './output/assets.ts';
import { addDownloads } from './output/downloads.ts';
import { layOutSite } from './output/lay-out.ts';
import { addPageIndex, sitemapEntries } from './output/site-index.ts';
import { SiteMap } from './output/site-map.ts';
import { sitemapFiles } from './output/sitemap-xml.ts';
import { Chrome } from './views/chrome.ts';
import { PageBodies } from './views/page-body.ts';
import { contentsOf } from './views/page-view.ts';
import type { Services } from './views/services.ts';
import type { View } from './views/types.ts';

/** Tells `docproof build` that it may replace a folder. */
export const outputMarker = '.docproof';

/** A whole site, but for its search index, ready to be rendered. */
export interface Publication {
  documents: Map<string, () => View>;
  notFound(): View;
  files: OutputFiles;
  problems: Problem[];
}

export function publish(context: SiteContext, assets: SiteAssets, editLink: string | undefined): Publication {
  const map = new SiteMap();
  const linker = new Linker(
    context,
    (path) => /^(status|compare|history)$|^(diff|history)\//.test(path) && map.isOwnView(path),
  );
  const navigator = new Navigator(context);
  const revisions = new Revisions(context, linker);
  const chrome = new Chrome(context, navigator, revisions, assets);
  const services: Services = {
    ...context,
    linker,
    navigator,
    revisions,
    chrome,
    editLink,
    bodies: new PageBodies(context, linker, revisions),
  };
  const { site, playground } = context;
  const inReadingOrder = [site.latest, ...site.versions.toReversed()]
    .flatMap((version) => [...navigator.of(version).pages, ...version.pages.values()])
    .filter(({ isShared }) => !isShared);
  const lineages = [...new Set(inReadingOrder.flatMap((page) => context.lineages.get(page) ?? []))];

  layOutSite(services, lineages, map);
  const files: OutputFiles = new Map([
    [outputMarker, () => 'docproof made this folder, and replaces it on each build.\n'],
    // Without it, GitHub Pages runs Jekyll, which drops folders that start with an underscore.
    ['.nojekyll', () => ''],
    ...sitemapFiles(sitemapEntries(services), context.urls),
    ...map.files,
    ...assets.files,
    ...(playground?.files ?? []),
  ]);
  if (![...context.plans.keys()].some(({ content }) => content.hasTabs)) files.delete(assets.scripts.tabs);
  addPageIndex(services, lineages, assets.pageIndex, files);
  addDownloads(services, files);

  const own = [site.shared, site.latest]
    .flatMap((version) => [...(version?.pages.values() ?? [])])
    .find(isNotFoundPage);
  const notFound = (): View => ({
    shell: chrome.shell({
      title: own?.title ?? 'Page not found',
      description: 'There is no page at this address.',
      script: 'notFound',
    }),
    content: {
      kind: 'not-found',
      own: own && { title: own.title, bodyHtml: services.bodies.html(topScope(context), own) },
      contents: contentsOf(services, topScope(context), 12),
    },
  });
  return {
    documents: map.documents,
    notFound,
    files,
    problems: distinctProblems(
      withMendsForGit(site.versions, [...map.problems, ...navigator.problems, ...brokenLinks(services)]),
    ),
  };
}

function brokenLinks({ site, linker, navigator }: Services): Problem[] {
  const config = startOf(displayPath(join(site.dir, configName)));
  return [
    ...navigator
      .unknownEntries()
      .map((entry) => warningAt(config, `"nav" names ${entry}, which is no page`, 'Correct the path, or remove it.')),
    ...withSharedPages(site)
      .flatMap(({ versions }) => versions)
      .flatMap((version) => [
        ...[...version.pages.values()].flatMap((page) => linker.brokenLinks(version, page)),
        ...[...version.redirects].flatMap(([path, { source, target }]) =>
          linker.check(version, { source, path }, { url: target, line: 1, column: 1 }),
        ),
      ]),
  ];
}
