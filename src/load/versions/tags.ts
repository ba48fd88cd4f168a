import picomatch from 'picomatch';
import { groupBy } from '../../core/collections.ts';
import type { Config } from '../config/schema.ts';
import { compareVersions, isAtLeast, isPrerelease, seriesOf } from './order.ts';

/** A tag that becomes a version. */
export interface ChosenTag {
  ref: string;
  id: string;
  label: string;
}

/** Applies the config's `tags` setting to the matching git tags. Returns those that become versions, oldest first. */
export function chooseTags(
  refs: string[],
  { prefix = '', exclude = [], min, keep = 'all' }: NonNullable<Config['tags']>,
): ChosenTag[] {
  const isExcluded = picomatch(exclude, { dot: true, bash: true });
  const bare = (ref: string): string => (ref.startsWith(prefix) && ref !== prefix ? ref.slice(prefix.length) : ref);
  const tags = refs
    .map((ref) => ({ ref, label: bare(ref), id: bare(ref).replaceAll('/', '-') }))
    .filter(({ ref, label }) => !isExcluded(ref) && !isExcluded(label) && (!min || isAtLeast(label, bare(min))))
    .sort((a, b) => compareVersions(a.label, b.label));
  if (keep === 'all') return tags;
  return [...groupBy(tags, ({ id }) => seriesOf(id, keep))].map(([series, same]) => {
    const release = same.findLast(({ id }) => !isPrerelease(id));
    // A series with no release yet keeps its pre-release's name, and so is not taken for the latest.
    return release ? { ref: release.ref, id: series, label: series } : (same.at(-1) as ChosenTag);
  });
}
