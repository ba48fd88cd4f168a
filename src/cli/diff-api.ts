import type { Cache } from '../core/cache.ts';
import { UsageError } from '../core/diagnostic.ts';
import { progressTo } from '../core/progress.ts';
import { ReleaseComparer } from '../releases/compare.ts';
import { libraryOf } from '../releases/library.ts';
import type { ReleaseChanges } from '../releases/types.ts';
import type { Subjects } from './diff-subjects.ts';

/** Compares the APIs of the two sides of a diff, for `--api`. */
export function apiChangesOf({ releases, labels }: Subjects, cache: Cache): Promise<ReleaseChanges> {
  if (!releases) throw new UsageError('--api compares two versions or git refs, not two files.');
  const withoutModule = releases.findIndex((release) => libraryOf(release).paths.length === 0);
  if (withoutModule >= 0) {
    throw new UsageError(
      `--api finds no Go module in ${[labels.old, labels.now][withoutModule]}. Name it with "project" or "modules" in docproof.json, and the folder of that file with --dir.`,
    );
  }
  return new ReleaseComparer(cache, progressTo(process.stderr)).compare(...releases);
}
