import { lstatSync, readdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesBelow, removeTree } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { makeScratch } from '../core/scratch.ts';

const manifestName = 'manifest.json';

interface Manifest<T> {
  value: T;
  sizes: [path: string, size: number][];
}

function readIntact<T>(folder: string): Manifest<T> | undefined {
  try {
    const { checksum, ...manifest } = JSON.parse(readFileSync(join(folder, manifestName), 'utf8'));
    const { sizes } = manifest as Manifest<T>;
    const isIntact =
      checksum === hashOf(manifest) && sizes.every(([path, size]) => lstatSync(`${folder}/${path}`).size === size);
    return isIntact ? manifest : undefined;
  } catch {
    return undefined;
  }
}

/** Updates a folder's times, because pruning removes the least recently used folders first. */
function markUsed(folder: string): void {
  try {
    utimesSync(folder, new Date(), new Date());
  } catch {
    // The cache is read-only, so nothing will be pruned.
  }
}

function tryRename(from: string, to: string): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch {
    return false;
  }
}

/**
 * Caches work that Go must find as real files. `fill` writes into a staging folder, which is then renamed to `folder`,
 * so a killed or concurrent process leaves nothing half made. The work is redone if a file is missing or has another
 * size, or if `isFinal` rejects the stored value; `folder` still holds the previous attempt while `fill` runs.
 */
export async function cacheFolder<T>(
  folder: string,
  fill: (staging: string) => Promise<T> | T,
  isFinal: (value: T) => boolean = () => true,
): Promise<T> {
  const kept = readIntact<T>(folder);
  if (kept && isFinal(kept.value)) {
    markUsed(folder);
    return kept.value;
  }
  const [staging, trash] = [makeScratch(dirname(folder), '.draft'), makeScratch(dirname(folder), '.draft')];
  try {
    const value = await fill(staging.path);
    const sizes = filesBelow(staging.path).map((path) => [path, lstatSync(join(staging.path, path)).size]);
    const manifest = { value, sizes };
    writeFileSync(join(staging.path, manifestName), JSON.stringify({ checksum: hashOf(manifest), ...manifest }));
    for (let attempt = 0; attempt < 3; attempt++) {
      if (tryRename(staging.path, folder)) return value;
      const rival = readIntact<T>(folder);
      if (rival && isFinal(rival.value)) return rival.value;
      tryRename(folder, join(trash.path, String(attempt)));
    }
    renameSync(staging.path, folder);
    return value;
  } finally {
    staging.remove();
    trash.remove();
  }
}

/** Marks a folder as used now, and removes all its siblings but the `spared` that were used last. */
export function displaceSiblings(folder: string, spared: number): void {
  try {
    markUsed(folder);
    const siblings = readdirSync(dirname(folder))
      .map((name) => join(dirname(folder), name))
      .filter((path) => path !== folder)
      .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    for (const path of siblings.slice(spared)) removeTree(path);
  } catch {
    // Another process is removing the same folders.
  }
}
