import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** A folder with the Go project's own pages: `releases`, `history` and `tutorials`. */
export const goDocs = resolve(process.env.GO_DOCS ?? '');
if (!existsSync(join(goDocs, 'releases'))) {
  throw new Error('Set GO_DOCS to a folder with releases, history and tutorials.');
}

/** Other projects' docs, beside that folder. */
export const wild = join(goDocs, '../wild');

export const filesIn = (folder) =>
  readdirSync(join(goDocs, folder))
    .sort()
    .map((name) => join(goDocs, folder, name));
