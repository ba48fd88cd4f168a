import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeWithFolders } from '../../core/files.ts';
import type { OutputFiles } from '../../core/output.ts';
import { paths } from '../model/urls.ts';
import { indexFileOf } from '../output/site-map.ts';
import type { Publication } from '../publication.ts';
import { type RouteViews, standInPath } from './registry.ts';

/** Gives the route its views. Returns the output file that each stand-in must be moved to. */
export function registerViews(
  { documents, notFound, files }: Publication,
  views: RouteViews,
  writesFolders: boolean,
): Map<string, string> {
  const moves = new Map<string, string>();
  const addStandIn = (file: string, view: typeof notFound): void => {
    const path = standInPath(moves.size);
    moves.set(path, file);
    views.set(path, view);
  };
  views.clear();
  for (const [path, view] of documents) {
    const isPlain = /^[\w./-]*$/.test(path) && !/^(404|500)$|(^|\/)index$/.test(path);
    if (writesFolders && isPlain) views.set(path, view);
    else addStandIn(indexFileOf(path), view);
  }
  if (!files.has(paths.notFound)) addStandIn(paths.notFound, notFound);
  return moves;
}

/** Completes what Astro has written below `root`. The project's own pages and public files keep their places. */
export function finishOutput(root: string, moves: Map<string, string>, files: OutputFiles): void {
  for (const [standIn, file] of moves) {
    const rendered = [indexFileOf(standIn), `${standIn}.html`].map((name) => join(root, name)).find(existsSync);
    if (!rendered || existsSync(join(root, file))) continue;
    mkdirSync(dirname(join(root, file)), { recursive: true });
    renameSync(rendered, join(root, file));
  }
  rmSync(join(root, dirname(standInPath(0))), { recursive: true, force: true });
  for (const [path, content] of files) if (!existsSync(join(root, path))) writeWithFolders(join(root, path), content());
}
