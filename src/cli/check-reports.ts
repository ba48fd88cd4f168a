import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { CheckRun } from '../check/check.ts';
import { findingsOf } from '../check/findings.ts';
import type { Comparison } from '../check/judge/baseline/compare.ts';
import { exitStatusOf } from '../check/judge/judge.ts';
import { baselineReport } from '../check/report/baseline.ts';
import { githubAnnotations } from '../check/report/github.ts';
import { jsonReport } from '../check/report/json.ts';
import { junitReport } from '../check/report/junit.ts';
import { problemOf } from '../check/report/problems.ts';
import { sarifReport } from '../check/report/sarif.ts';
import { markdownSummary } from '../check/report/summary.ts';
import { textReport } from '../check/report/text.ts';
import { lineOf, type Result } from '../check/results.ts';
import { type Colors, colorsFor, plainColors } from '../core/colors.ts';
import { type Diagnostic, distinctDiagnostics, formatDiagnostic, isError } from '../core/diagnostic.ts';
import { writeWithFolders } from '../core/files.ts';
import { count, showControls } from '../core/text.ts';

export interface ReportOptions {
  json?: boolean;
  junit?: string;
  sarif?: string;
  fix?: boolean;
  summary?: string;
  unchecked?: boolean;
  baseline?: string;
  strict?: boolean;
}

/** Writes every report that was asked for. Gives the exit status. */
export function report(
  run: CheckRun,
  allProblems: Diagnostic[],
  comparison: Comparison | undefined,
  options: ReportOptions,
): number {
  const { known = new Set(), mended = [] } = comparison ?? {};
  const results = run.results.map((result): Result => {
    const faults = result.faults.filter((fault) => !known.has(fault));
    const warnings = result.warnings.filter((fault) => !known.has(fault));
    return { ...result, faults, warnings, isKnown: result.faults.length > 0 && faults.length === 0 };
  });
  const prose = run.prose.filter((diagnostic) => !known.has(diagnostic));
  const warnings = distinctDiagnostics([
    ...results.flatMap((result) => result.warnings.map((fault) => problemOf(result, fault, 'warning'))),
    ...prose,
  ]);
  const unread = allProblems.filter((diagnostic) => !known.has(diagnostic));
  const diagnostics = [...unread, ...warnings];
  const errors = unread.filter(isError);
  const status = exitStatusOf(results, diagnostics, run.lack !== undefined, options.strict);
  const ok = status === 0;
  const excused = options.baseline
    ? baselineReport(options.baseline, results.filter(({ isKnown }) => isKnown).length, mended)
    : '';
  const tally = ['error', 'warning']
    .map((severity) => [severity, warnings.filter((each) => each.severity === severity).length] as const)
    .map(([severity, amount]) =>
      amount === 0 ? '' : `${count(amount, severity)}${severity === 'error' ? ' in prose' : ''}: see above.\n`,
    )
    .join('');
  const findings = findingsOf({ results, prose });
  const fixes = options.fix ? 0 : findings.filter(({ fix }) => fix).length;
  const mendable = fixes > 0 ? `--fix can mend ${fixes} of ${count(findings.length, 'finding')}.\n` : '';
  const text = (colors: Colors): string =>
    warnings.map((warning) => `${showControls(formatDiagnostic(warning))}\n\n`).join('') +
    textReport({ ...run, results }, options.unchecked === true, colors, excused + tally + mendable);

  if (options.junit) writeWithFolders(options.junit, junitReport(results, diagnostics));
  if (options.sarif) writeWithFolders(options.sarif, sarifReport([...unread, ...findings], status !== 2));
  if (options.summary) {
    const places = results.flatMap((result) =>
      result.faults.map((fault) => `${result.plan.page.source.label} ${lineOf(result, fault)} ${fault.message}`),
    );
    const before = [...errors.map(formatDiagnostic), ...(run.lack ? [run.lack] : [])]
      .map((each) => `${each}\n\n`)
      .join('');
    mkdirSync(dirname(options.summary), { recursive: true });
    appendFileSync(
      options.summary,
      markdownSummary(before + text(plainColors), new Set(places).size + diagnostics.filter(isError).length, ok),
    );
  }
  if (process.env.GITHUB_ACTIONS === 'true') {
    (options.json ? process.stderr : process.stdout).write(githubAnnotations(results, diagnostics));
  }
  const broken =
    errors.length > 0
      ? `${count(errors.length, 'error')} in reading the ${run.diagnostics.some(isError) ? 'project' : 'pages'}: see above.\n`
      : '';
  process.stdout.write(
    options.json
      ? jsonReport(ok, run.results, [...allProblems, ...run.prose], comparison)
      : text(colorsFor(process.stdout)) + broken,
  );
  return status;
}
