import { groupBy } from '../../core/collections.ts';
import type { Edit } from '../../core/diagnostic.ts';
import { overlap } from '../../core/edits.ts';
import type { CheckRun } from '../check.ts';
import { type FileFinding, findingsOf } from '../findings.ts';
import type { Draft } from './edited-file.ts';

/** Checks the pages that have one of some files, or continue one that does. */
export type CheckFiles = (labels: Set<string>) => Promise<CheckRun>;

/** One mend can lay bare the next, as a renamed type does its renamed methods. */
const mostRounds = 8;

/** Stays the same when lines move. Equal findings of one block, or of a page's prose, share it. */
const idOf = ({ file, block, rule, message }: FileFinding): string => [file, block, rule, message].join('\n');

/** Applies each fix that overlaps no earlier one, and gives their findings. */
function applyAll(findings: FileFinding[], drafts: Map<string, Draft>): FileFinding[] {
  return [...groupBy(findings, ({ file }) => file)].flatMap(([file, own]) => {
    const draft = drafts.get(file);
    const edits = new Map<string, Edit>();
    const applied = own.filter(({ fix = [] }) => {
      const news = fix.filter((edit) => !edits.has(JSON.stringify(edit)));
      if (
        fix.length === 0 ||
        news.some((edit) => [...edits.values()].some((other) => overlap(edit, other))) ||
        !draft?.takes(fix)
      )
        return false;
      for (const edit of news) edits.set(JSON.stringify(edit), edit);
      return true;
    });
    draft?.apply([...edits.values()]);
    return applied;
  });
}

/** The mend that is likeliest to have brought a finding about: its own, or the nearest in its block, file or chain of pages. */
function culpritOf(finding: FileFinding, mended: FileFinding[]): FileFinding | undefined {
  const rank = (each: FileFinding): number[] => [
    Number(idOf(each) !== idOf(finding)),
    Number(each.file !== finding.file),
    Number(each.block !== finding.block),
    Math.abs(each.line - finding.line),
  ];
  return mended.toSorted(
    (a, b) =>
      rank(a)
        .map((value, at) => value - (rank(b)[at] ?? 0))
        .find(Boolean) ?? 0,
  )[0];
}

export interface Trial {
  mended: FileFinding[];
  /** Each with what was wrong after its mend. */
  takenBack: [finding: FileFinding, harm: FileFinding][];
}

/** Leaves in the drafts every mend after which its finding is gone, and no new one has come. */
export async function tryMends(
  first: FileFinding[],
  drafts: Map<string, Draft>,
  checkFiles: CheckFiles,
): Promise<Trial> {
  const before = groupBy(first, idOf);
  const banned = new Map<string, FileFinding>();
  // A value that only a mend has made wrong is the sign of a wrong mend.
  const isAllowed = (finding: FileFinding): boolean =>
    !banned.has(idOf(finding)) && (finding.rule !== 'value' || before.has(idOf(finding)));
  for (;;) {
    for (const draft of drafts.values()) draft.reset();
    const applied = new Set<string>();
    let findings = first;
    for (let round = 0; round < mostRounds; round++) {
      const now = applyAll(findings.filter(isAllowed), drafts);
      if (now.length === 0) break;
      for (const finding of now) applied.add(idOf(finding));
      const changed = [...drafts.values()].filter(({ text, original }) => text !== original);
      findings = findingsOf(await checkFiles(new Set(changed.map(({ label }) => label))));
    }
    const mended = first.filter((finding) => applied.has(idOf(finding)));
    const harmed = [...groupBy(findings, idOf)].flatMap(([id, same]) => {
      const had = before.get(id) ?? [];
      return same.length > had.filter(({ fix }) => !fix || !applied.has(id)).length ? same : [];
    });
    const bannedBefore = banned.size;
    for (const harm of harmed) {
      const culprit = culpritOf(harm, mended);
      if (culprit) banned.set(idOf(culprit), harm);
    }
    if (banned.size > bannedBefore) continue;
    const takenBack = first.flatMap((finding): Trial['takenBack'] => {
      const harm = banned.get(idOf(finding));
      return harm ? [[finding, harm]] : [];
    });
    return { mended, takenBack };
  }
}
