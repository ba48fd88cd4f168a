import type { VFile } from 'vfile';
import { getOrAdd } from '../src/core/collections.ts';

/** An id as Go's site makes it: ASCII letters and digits, and a hyphen for each blank, hyphen or underscore. */
export function headingId(text: string): string {
  const kept = text.trim().replace(/[^A-Za-z\d \t\n_-]/g, '');
  return kept.toLowerCase().replace(/[\s_]/g, '-') || 'heading';
}

/** Hands out ids that are not yet taken: `name`, `name-1`, `name-2`. */
export function idDispenser(taken: Iterable<string>): (wanted: string) => string {
  const used = new Set(taken);
  const suffixes = new Map<string, number>();
  return (wanted) => {
    let id = wanted;
    while (used.has(id)) {
      const suffix = (suffixes.get(wanted) ?? 0) + 1;
      suffixes.set(wanted, suffix);
      id = `${wanted}-${suffix}`;
    }
    used.add(id);
    return id;
  };
}

const madeIds = new WeakMap<VFile, Set<string>>();

/** The ids that were made for a file's headings, as against those that its author wrote. */
export function madeIdsOf(file: VFile): Set<string> {
  return getOrAdd(madeIds, file, () => new Set());
}
