import type { PageDiff } from './types.ts';

export type PageStatus = 'added' | 'removed' | 'renamed' | 'changed' | 'unchanged';

/**
 * Classifies a page by its path on each side, undefined where it is absent. One that was renamed and edited counts as
 * renamed.
 */
export function statusOfPage(oldPath: string | undefined, newPath: string | undefined, changes: number): PageStatus {
  if (oldPath === undefined) return 'added';
  if (newPath === undefined) return 'removed';
  if (oldPath !== newPath) return 'renamed';
  return changes > 0 ? 'changed' : 'unchanged';
}

/** Sorts the largest change first. */
export function bySize(a: Pick<PageDiff, 'words'>, b: Pick<PageDiff, 'words'>): number {
  return b.words.added + b.words.removed - a.words.added - a.words.removed;
}
