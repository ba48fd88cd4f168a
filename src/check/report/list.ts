import { type Diagnostic, distinctDiagnostics, isWarning } from '../../core/diagnostic.ts';
import { withHelp } from '../judge/settings.ts';
import { type CheckRun, isReported, type Verdict } from '../verdict.ts';

/** A diagnostic with its one line of help, and the verdict on its block if it is in one. */
export interface Listed {
  diagnostic: Diagnostic;
  verdict?: Verdict;
}

/**
 * The new errors and warnings in blocks and prose, each once, however many versions and toolchains share it. One has a
 * fix only if all of those agree on it.
 */
export function listDiagnostics({ verdicts, prose }: CheckRun): Listed[] {
  const all: Listed[] = [
    ...verdicts.flatMap((verdict) =>
      verdict.diagnostics.map((each) => ({ diagnostic: withHelp(each, verdict.plan), verdict })),
    ),
    ...prose.map((diagnostic) => ({ diagnostic })),
  ];
  const distinct = new Map<string, Listed>();
  for (const { diagnostic, verdict } of all.filter((each) => isReported(each.diagnostic))) {
    const id = [diagnostic.file, diagnostic.line, diagnostic.column, diagnostic.message].join('\n');
    const same = distinct.get(id)?.diagnostic;
    const isAgreed = !same || JSON.stringify(same.fix) === JSON.stringify(diagnostic.fix);
    distinct.set(id, { diagnostic: isAgreed ? diagnostic : { ...diagnostic, fix: undefined }, verdict });
  }
  return [...distinct.values()];
}

/** The warnings in blocks, each once. Known ones are among them. */
export function warningsInBlocks({ verdicts }: CheckRun): Diagnostic[] {
  return distinctDiagnostics(
    verdicts.flatMap(({ diagnostics, plan }) => diagnostics.filter(isWarning).map((each) => withHelp(each, plan))),
  );
}

/** What is new and fails no block: the warnings in blocks, and all that was found in prose. */
export function besideFailures(run: CheckRun): Diagnostic[] {
  return [...warningsInBlocks(run), ...run.prose].filter(isReported);
}

/** What is new about pages that cannot be read, and about a project that does not load. */
export function unreadable({ fromLoader, project }: CheckRun): Diagnostic[] {
  return [...fromLoader, ...project].filter(isReported);
}
