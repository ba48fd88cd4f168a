import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';

const given = resolve(process.env.GO_DOCS ?? '');
if (!existsSync(join(given, 'releases'))) {
  throw new Error('Set GO_DOCS to a folder with releases, history and tutorials.');
}

/** A folder with the Go project's own pages. Through a link, a page's relative path would lead out of a test's copy. */
export const goDocs = realpathSync(given);

/** Other projects' docs, beside that folder. */
export const wild = join(goDocs, '../wild');

export const filesIn = (folder) =>
  readdirSync(join(goDocs, folder))
    .sort()
    .map((name) => join(goDocs, folder, name));
