import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeWithFolders } from '../../core/files.ts';
import type { OutputFiles } from '../../core/output.ts';
import { paths } from '../model/urls.ts';
import { indexFileOf } from '../output/url-map.ts';
import type { Render } from '../output/write-site.ts';
import type { Publication } from '../publication.ts';
import type { RouteViews } from './registry.ts';

/**
 * Registers with the route only the views that Astro would write at their own URLs, because other integrations take
 * whatever Astro renders for a page of the site.
 */
export function registerViews({ documents }: Publication, views: RouteViews, writesFolders: boolean): void {
  views.clear();
  for (const [path, view] of writesFolders ? documents : []) {
    if (/^[\p{L}\p{M}\p{N}_./+@~-]*$/u.test(path) && !/^(404|500)$|(^|\/)index$/.test(path)) views.set(path, view);
  }
}

/**
 * Writes the files that Astro has not written below `root`. That may be every page, since an adapter can prerender in
 * another process, where the route has no views. The project's own pages and public files are not overwritten.
 */
export async function finishOutput(
  root: string,
  { documents, notFound, files }: Publication,
  search: OutputFiles,
  render: Render,
): Promise<void> {
  const isMissing = (path: string): boolean => !existsSync(join(root, path));
  for (const [path, view] of documents) {
    if (isMissing(indexFileOf(path))) writeWithFolders(join(root, indexFileOf(path)), render(view()));
  }
  for (const [path, content] of [...files, ...search])
    if (isMissing(path)) writeWithFolders(join(root, path), content());
  if (isMissing(paths.notFound)) writeWithFolders(join(root, paths.notFound), render(notFound()));
}
