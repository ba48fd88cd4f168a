import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BaselineResult } from '../check/judge/baseline/match.ts';
import { githubAnnotations } from '../check/report/github.ts';
import { jsonReport } from '../check/report/json.ts';
import { junitReport } from '../check/report/junit.ts';
import { besideFailures, listDiagnostics, unreadable } from '../check/report/list.ts';
import { sarifReport } from '../check/report/sarif.ts';
import { markdownSummary } from '../check/report/summary.ts';
import { textReport } from '../check/report/text.ts';
import type { CheckRun } from '../check/verdict.ts';
import { colorsFor, plainColors } from '../core/colors.ts';
import { formatDiagnostic, isError } from '../core/diagnostic.ts';
import { writeWithFolders } from '../core/files.ts';
import { count } from '../core/text.ts';

export interface ReportOptions {
  json?: boolean;
  junit?: string;
  sarif?: string;
  fix?: boolean;
  summary?: string;
  unchecked?: boolean;
}

/** Writes every report that was asked for. `status` is the exit status that the judge has given. */
export function writeReports(
  run: CheckRun & { baseline?: BaselineResult },
  status: number,
  options: ReportOptions,
): void {
  const { verdicts, baseline } = run;
  const unread = unreadable(run);
  const others = [...unread, ...besideFailures(run)];
  const errors = unread.filter(isError);
  const textOptions = { showsAll: options.unchecked === true, offersFix: !options.fix, baseline };

  if (options.junit) writeWithFolders(options.junit, junitReport(verdicts, others));
  if (options.sarif) {
    const listed = [...unread.map((diagnostic) => ({ diagnostic })), ...listDiagnostics(run)];
    writeWithFolders(options.sarif, sarifReport(listed, status !== 2));
  }
  if (options.summary) {
    const newErrors = errors.length + listDiagnostics(run).filter(({ diagnostic }) => isError(diagnostic)).length;
    const parts = [...errors.map(formatDiagnostic), run.sandboxError ?? [], textReport(run, textOptions, plainColors)];
    mkdirSync(dirname(options.summary), { recursive: true });
    appendFileSync(options.summary, markdownSummary(parts.flat().join('\n\n'), newErrors, status === 0));
  }
  if (process.env.GITHUB_ACTIONS === 'true')
    (options.json ? process.stderr : process.stdout).write(githubAnnotations(verdicts, others));

  const what = run.project.some(isError) ? 'project' : 'pages';
  const broken = errors.length > 0 ? `${count(errors.length, 'error')} in reading the ${what}: see above.\n` : '';
  process.stdout.write(
    options.json
      ? jsonReport(status === 0, run, baseline)
      : textReport(run, textOptions, colorsFor(process.stdout)) + broken,
  );
}
