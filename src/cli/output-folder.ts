import { existsSync, readdirSync, realpathSync, renameSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { displayPath, isFolder, isWithin } from '../core/files.ts';
import { UsageError } from '../core/problem.ts';
import { outputMarker } from '../site/publication.ts';

function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** The folder that `--out` means, if it is safe to replace. */
export function claimOutputFolder(given: string, contentDir: string): string {
  const [out, content] = [realPath(resolve(given)), realPath(resolve(contentDir))];
  const refuse = (cause: string): UsageError =>
    new UsageError(`--out ${displayPath(out)} ${cause}. Name a new or empty folder elsewhere.`);
  if (isWithin(content, out) || isWithin(out, content)) throw refuse('overlaps the content directory');
  if (!existsSync(out)) return out;
  if (!isFolder(out)) throw refuse('is a file');
  const names = readdirSync(out);
  if (names.length > 0 && !names.includes(outputMarker)) {
    throw refuse('holds files that docproof did not make, and is left as it is');
  }
  if (names.includes('.git')) throw refuse('is a git checkout, which a build would delete');
  return out;
}

/** Puts a finished site in place of the old one, which goes into `trash`. */
export function replaceOutput(built: string, out: string, trash: string): void {
  // Another build may put its own site there between the two renames.
  for (let attempt = 0; ; attempt++) {
    try {
      if (existsSync(out)) renameSync(out, join(trash, `previous-${attempt}`));
      renameSync(built, out);
      return;
    } catch (error) {
      if (attempt === 5) throw error;
    }
  }
}

/** Deleting a large site takes as long as writing it, and the thread pool can share the work. */
export async function removeInParallel(folder: string): Promise<void> {
  const names = await readdir(folder);
  await Promise.all(names.map((name) => rm(join(folder, name), { recursive: true, force: true })));
}
