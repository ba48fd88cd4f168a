import { existsSync, lstatSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from './collections.ts';
import { UsageError } from './diagnostic.ts';
import { removeTree } from './files.ts';
import { parseSize } from './size.ts';

const defaultLimit = '2GiB';
const hour = 3_600_000;
const pruneEvery = 24 * hour;
/** Entries used this recently are never pruned: another docproof may be running, and Go marks use only once an hour. */
const spareFor = 2 * hour;

/** Matches a file or folder that is pruned as a whole. Its name must have a hash, so a user's own files are safe. */
const unitName = /^(?:[\w.]+-)?[\da-f]{12,}(?:-[ad]|\.exe)?$/;
const holdsUnits = /^[a-z-]+(?:\/(?:[\da-f]{2}|fetched|listed|projects|docproof-warm))?$/;

interface Unit {
  path: string;
  bytes: number;
  usedAt: number;
}

export function cacheLimit(): number {
  const text = process.env.DOCPROOF_CACHE_LIMIT || defaultLimit;
  const limit = parseSize(text);
  if (limit === undefined)
    throw new UsageError(`DOCPROOF_CACHE_LIMIT is "${text}". Give a size such as ${defaultLimit}.`);
  return limit;
}

/** At most once a day, removes the least recently used entries until the cache is within `limit` bytes. */
export function pruneCache(dir: string, limit: number): void {
  const stamp = join(dir, '.pruned');
  try {
    const isDue = existsSync(stamp) && statSync(stamp).mtimeMs < Date.now() - pruneEvery;
    if (isDue || !existsSync(stamp)) writeFileSync(stamp, '');
    if (!isDue) return;
    const units = unitsIn(dir, '').sort((a, b) => a.usedAt - b.usedAt);
    let total = sum(units.map(({ bytes }) => bytes));
    for (const { path, bytes, usedAt } of units) {
      if (total <= limit || usedAt > Date.now() - spareFor) break;
      removeTree(path);
      total -= bytes;
    }
  } catch {
    // There is no cache, it is read-only, or another process is pruning it.
  }
}

function unitsIn(root: string, folder: string): Unit[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    if (folder && unitName.test(entry.name)) return [measure(join(root, path))];
    return entry.isDirectory() && holdsUnits.test(path) ? unitsIn(root, path) : [];
  });
}

function measure(path: string): Unit {
  const stats = lstatSync(path);
  // Listing a folder changes its access time, so only the access times of files count.
  const unit = { path, bytes: stats.size, usedAt: Math.max(stats.mtimeMs, stats.isFile() ? stats.atimeMs : 0) };
  for (const name of stats.isDirectory() ? readdirSync(path) : []) {
    const inner = measure(join(path, name));
    unit.bytes += inner.bytes;
    unit.usedAt = Math.max(unit.usedAt, inner.usedAt);
  }
  return unit;
}
