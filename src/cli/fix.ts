import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { CheckRun } from '../check/check.ts';
import { findingsOf } from '../check/findings.ts';
import { Draft } from '../check/fix/edited-file.ts';
import { type CheckFiles, tryMends } from '../check/fix/try-changes.ts';
import type { PagePlan } from '../check/select/plan-site.ts';
import { groupBy } from '../core/collections.ts';
import { messageOf } from '../core/diagnostic.ts';
import type { Progress } from '../core/progress.ts';
import { count } from '../core/text.ts';

/** Reads the pages' files as they are checked, so that an edit which is saved meanwhile is noticed. */
export function draftsOf(plans: PagePlan[]): Map<string, Draft> {
  const drafts = plans.flatMap(({ page: { source } }) => (source.diskPath ? [new Draft(source)] : []));
  // A file that has two names is mended under one.
  return new Map(
    [...groupBy(drafts, ({ path }) => path).values()].map(([draft]) => [(draft as Draft).label, draft as Draft]),
  );
}

/** Tries the mends of a check. Gives the files that they change, and writes none. */
export async function mendDrafts(
  run: CheckRun,
  all: Map<string, Draft>,
  checkFiles: CheckFiles,
  progress: Progress,
): Promise<[Draft, number][]> {
  const findings = findingsOf(run);
  const drafts = new Map([...all].filter(([label]) => findings.some(({ file, fix }) => fix && file === label)));
  const { mended, takenBack } = await tryMends(findings, drafts, checkFiles);
  for (const [{ file, line }, harm] of takenBack)
    progress.warn(
      `${file}:${line} was not mended, since that would leave, at ${harm.file}:${harm.line}: ${harm.message}`,
    );
  return [...groupBy(mended, ({ file }) => drafts.get(file) as Draft)].map(([draft, own]) => [draft, own.length]);
}

export function patchOf(mended: [Draft, number][]): string {
  const patches = mended.map(([{ label, original, text }]) =>
    createTwoFilesPatch(`a/${label}`, `b/${label}`, original, text, undefined, undefined, {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    }),
  );
  return patches.join('');
}

export function save(mended: [Draft, number][], progress: Progress): void {
  for (const [draft, amount] of mended) {
    try {
      if (draft.save()) progress.say(`Mended ${count(amount, 'finding')} in ${draft.label}`);
      else progress.warn(`${draft.label} was not mended: it has changed since it was read`);
    } catch (error) {
      progress.warn(`${draft.label} was not mended: ${messageOf(error)}`);
    }
  }
}
