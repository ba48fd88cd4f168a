import type { Lineage } from '../../versions/lineage.ts';
import { joinPath, pagePath } from '../../versions/paths.ts';
import type { Version } from '../../versions/types.ts';
import { lineageOf } from '../model/context.ts';
import { paths, pinned, type Scope } from '../model/urls.ts';
import { changesBetween, compareView, diffView, overviewView } from '../views/diff-views.ts';
import { historyIndexView, historyView, newestPageOf } from '../views/history-view.ts';
import { contentsView, pageView } from '../views/page-view.ts';
import type { Services } from '../views/services.ts';
import { mostSidebarPages } from '../views/sidebar.ts';
import { statusView } from '../views/status-view.ts';
import { redirectHtml } from './redirect.ts';
import type { SiteMap } from './site-map.ts';

/** Gives every page, file and view its URL. Nothing is rendered until it is asked for. */
export function layOutSite(services: Services, lineages: Lineage[], map: SiteMap): void {
  const { site } = services;
  const scopes: Scope[] = [
    { version: site.latest, folder: '' },
    ...(site.isVersioned ? site.versions.map(pinned) : []),
  ];
  map.addDocument(paths.status, () => statusView(services, lineages));
  if (site.versions.length > 1) addChanges(services, lineages, map);
  for (const scope of scopes) addPages(services, scope, map);
  for (const scope of scopes) addRedirects(services, scope, map);
}

function addPages(services: Services, scope: Scope, map: SiteMap): void {
  const { version, folder } = scope;
  for (const page of version.pages.values()) {
    map.addDocument(joinPath(folder, page.path), () => pageView(services, scope, page), page.source);
  }
  for (const [path, source] of version.assets) map.addFile(joinPath(folder, path), () => source.read(), source);
}

function addRedirects(services: Services, scope: Scope, map: SiteMap): void {
  const { urls, linker } = services;
  const { version, folder } = scope;
  const offer = (path: string, url: string): void => {
    if (map.isFree(joinPath(folder, path))) map.addPageFile(joinPath(folder, path), () => redirectHtml(url));
  };
  for (const [path, { source, target }] of version.redirects) {
    const url = linker.href(scope, { source, path }, target);
    map.addPageFile(joinPath(folder, path), () => redirectHtml(url), source);
    if (path) offer(`${path}.html`, url);
  }
  if (map.isFree(folder)) map.addDocument(folder, () => contentsView(services, scope, true));
  if (version.pages.size > mostSidebarPages) {
    map.addDocument(joinPath(folder, paths.allPages), () => contentsView(services, scope, false));
  }
  for (const page of version.pages.values()) {
    const url = urls.page(folder, page.path);
    // A folder, not a file: several hosts would serve code.html for /code/, and loop.
    // Under a version's id only a page that has been HTML can have had such a URL.
    const hadHtmlUrl =
      !folder || [...lineageOf(services, page).values()].some(({ content }) => content.format === 'html');
    if (page.path && hadHtmlUrl) offer(`${page.path}.html`, url);
    if (folder) continue;
    for (const { path, source } of lineageOf(services, page).values()) {
      for (const former of new Set([path, pagePath(source.path)].filter(Boolean))) {
        for (const ending of ['', '.html']) offer(former + ending, url);
      }
    }
  }
}

function addChanges(services: Services, lineages: Lineage[], map: SiteMap): void {
  const { site, urls } = services;
  map.addDocument(paths.compare, () => compareView(services));
  map.addDocument(paths.history(), () => historyIndexView(services, lineages));
  for (const lineage of lineages) {
    map.addDocument(paths.history(newestPageOf(lineage).path), () => historyView(services, lineage));
  }
  for (const lineage of lineages) {
    const url = urls.page(paths.history(newestPageOf(lineage).path));
    for (const { path } of lineage.values()) {
      if (map.isFree(paths.history(path))) map.addPageFile(paths.history(path), () => redirectHtml(url));
    }
  }
  site.versions.slice(1).forEach((to, index) => {
    const from = site.versions[index] as Version;
    const overview = urls.page(paths.diff(from, to));
    map.addDocument(paths.diff(from, to), () => overviewView(services, from, to));
    for (const change of changesBetween(services, from, to)) {
      const path = paths.pageDiff(from, to, change.page.path);
      if (change.status === 'unchanged')
        map.addPageFile(path, () =>
          redirectHtml(`${overview}#unchanged`, 'No changes: this page is the same in both versions'),
        );
      else map.addDocument(path, () => diffView(services, from, to, change));
      const former = change.status === 'renamed' && paths.pageDiff(from, to, change.before?.path ?? '');
      if (former && !to.pages.has(change.before?.path ?? '')) {
        map.addPageFile(former, () => redirectHtml(urls.page(path)));
      }
    }
  });
}
