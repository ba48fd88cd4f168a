import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../core/diagnostic.ts';
import { isFolder, isWithin } from '../core/files.ts';
import { repositoryTop } from '../core/git.ts';
import { contentOf, setupsIn, siteFolders } from '../load/generators/find.ts';
import type { Setup } from '../load/generators/types.ts';
import { ancestorsOf } from '../load/single-file.ts';
import { formatOf } from '../page/format.ts';

/** Where projects keep their pages. A site's own content folder comes before the folder that holds the site. */
const docsFolders = ['docs/content', 'docs', 'doc', 'documentation', 'site/content', 'website/docs', 'website/content'];

/** The working directory, then those above it as far as its repository's top. */
function placesToLook(): string[] {
  const here = process.cwd();
  const top = repositoryTop(here) ?? here;
  return [here, ...ancestorsOf(here)].filter((folder) => isWithin(top, folder));
}

function hasPages(folder: string): boolean {
  const names = isFolder(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return names.some(
    (entry) =>
      entry.name === 'docproof.json' ||
      (entry.isDirectory()
        ? !/^\.|^node_modules$/.test(entry.name) && hasPages(join(folder, entry.name))
        : formatOf(entry.name) !== undefined),
  );
}

/** Where the first of some tools' configurations has its pages, from `place`. */
function contentByTools(place: string, setups: Setup[]): string | undefined {
  const content = setups.map(contentOf).find((folder) => folder !== place && hasPages(folder));
  return content && relative(place, content);
}

/** A `content` folder or a site's own folder is all that there is; otherwise a README counts too. */
function pagesIn(place: string): { docs?: string; readme?: string } {
  const shown = (path: string): string => relative('.', join(place, path)) || '.';
  if (isFolder(join(place, 'content'))) return { docs: shown('content') };
  if (existsSync(join(place, 'docproof.json'))) return { docs: shown('.') };
  const docs =
    docsFolders.find((folder) => existsSync(join(place, folder, 'docproof.json'))) ??
    docsFolders.find((folder) => hasPages(join(place, folder))) ??
    contentByTools(
      place,
      ['.', ...siteFolders].flatMap((folder) => setupsIn(join(place, folder))),
    );
  const readme = readdirSync(place).find((name) => /^readme\.\w+$/i.test(name) && formatOf(name));
  return { docs: docs && shown(docs), readme: readme && shown(readme) };
}

/** What `check` reads when it is given no path. */
export function defaultPaths(): string[] {
  for (const { readme, docs } of placesToLook().map(pagesIn)) {
    if (readme || docs) return [readme ?? [], docs ?? []].flat();
  }
  throw new UsageError(
    'There is no folder content or docs here, and no README.md. Name your pages, or run: docproof init',
  );
}

/**
 * What `build` and `dev` read when they are given no folder. Where the usual folder holds another tool's project, that is
 * the folder of its pages, and `formerFolder` is the way there.
 */
export function defaultContent(): { dir: string; formerFolder?: string } {
  const usual = defaultFolder();
  // Of a program's folders only the usual ones are known, which is too little to move a site's URLs for.
  const setups = existsSync(join(usual, 'docproof.json'))
    ? []
    : setupsIn(resolve(usual)).filter(({ tool }) => !tool.isProgram);
  const inner = contentByTools(resolve(usual), setups);
  return inner && !inner.startsWith('..')
    ? { dir: join(usual, inner), formerFolder: inner.replaceAll(sep, '/') }
    : { dir: usual };
}

function defaultFolder(): string {
  const found = placesToLook().map(pagesIn);
  const docs = found.find((each) => each.docs)?.docs;
  if (docs) return docs;
  const advice = found[0]?.readme
    ? 'For a site of the README and every other page here, name "."'
    : 'Name the folder of your pages';
  throw new UsageError(`There is no folder content or docs here. ${advice}, or run: docproof init`);
}
