import type { Cache } from '../core/cache.ts';
import { hashOf } from '../core/hash.ts';
import { libraryOf } from './library.ts';
import type { Release, ReleaseChanges } from './types.ts';

interface Entry {
  changes: ReleaseChanges;
  libraries: string;
}

// The entries lie below `results` in the cache, so that they go wherever the results are copied.
const kind = 'results/releases';

const keyOf = (pair: Release[]): string =>
  hashOf(
    pair.map(({ site, version }) => [
      version.id,
      site.config.rules,
      [...version.pages].map(([path, { key }]) => path + key),
    ]),
  );
const librariesOf = (pair: Release[]): string => hashOf(pair.map((release) => libraryOf(release).key));

export function recordChanges(cache: Cache, old: Release, now: Release, changes: ReleaseChanges): void {
  cache.write(kind, keyOf([old, now]), { changes, libraries: librariesOf([old, now]) } satisfies Entry);
}

/** Returns the changes that a check recorded for exactly these pages and this code. It does not need Go. */
export function recordedChanges(cache: Cache, old: Release, now: Release): ReleaseChanges | undefined {
  const entry = cache.read<Entry>(kind, keyOf([old, now]));
  return entry && entry.libraries === librariesOf([old, now]) ? entry.changes : undefined;
}

/** Returns each version of a site paired with the next one. */
export function neighbours(site: Release['site']): [old: Release, now: Release][] {
  return site.versions.slice(1).map((version, index) => [
    { site, version: site.versions[index] ?? version },
    { site, version },
  ]);
}
