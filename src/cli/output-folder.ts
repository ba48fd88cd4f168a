import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../core/diagnostic.ts';
import { displayPath, isFolder, isWithin } from '../core/files.ts';
import { isBesideSite, outputMarker } from '../core/output.ts';

function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** Returns the real path of `--out`. Throws if a build could not safely replace that folder. */
export function claimOutputFolder(given: string, contentDir: string): string {
  const [out, content] = [realPath(resolve(given)), realPath(resolve(contentDir))];
  const refuse = (cause: string): UsageError =>
    new UsageError(`--out ${displayPath(out)} ${cause}. Name a new or empty folder elsewhere.`);
  if (isWithin(content, out) || isWithin(out, content)) throw refuse('overlaps the content directory');
  if (!existsSync(out)) return out;
  if (!isFolder(out)) throw refuse('is a file');
  const names = readdirSync(out).filter((name) => !isBesideSite(name));
  if (names.length > 0 && !names.includes(outputMarker)) {
    throw refuse('holds files that docproof did not make, and is left as it is');
  }
  if (names.includes('.git')) throw refuse('is a git checkout, which a build would delete');
  return out;
}
