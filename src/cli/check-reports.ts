import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Comparison } from '../check/baseline/compare.ts';
import type { CheckRun } from '../check/check.ts';
import { baselineReport } from '../check/report/baseline.ts';
import { githubAnnotations } from '../check/report/github.ts';
import { jsonReport } from '../check/report/json.ts';
import { junitReport } from '../check/report/junit.ts';
import { markdownSummary } from '../check/report/summary.ts';
import { textReport } from '../check/report/text.ts';
import { lineOf, type Result } from '../check/results.ts';
import { type Colors, colorsFor, plainColors } from '../core/colors.ts';
import { writeWithFolders } from '../core/files.ts';
import { formatProblem, isError, type Problem } from '../core/problem.ts';
import { count } from '../core/text.ts';

export interface ReportOptions {
  json?: boolean;
  junit?: string;
  summary?: string;
  unchecked?: boolean;
  baseline?: string;
}

/** Writes every report that was asked for. Says whether there is no fault, or none but a baseline's. */
export function report(
  run: CheckRun,
  allProblems: Problem[],
  comparison: Comparison | undefined,
  options: ReportOptions,
): boolean {
  const { known = new Set(), mended = [] } = comparison ?? {};
  const results = run.results.map((result): Result => {
    const faults = result.faults.filter((fault) => !known.has(fault));
    return { ...result, faults, isKnown: result.faults.length > 0 && faults.length === 0 };
  });
  const problems = allProblems.filter((problem) => !known.has(problem));
  const errors = problems.filter(isError);
  const isFaultless = errors.length === 0 && results.every(({ status, isKnown }) => status !== 'failed' || isKnown);
  const ok = isFaultless && run.lack === undefined;
  const excused = options.baseline
    ? baselineReport(options.baseline, results.filter(({ isKnown }) => isKnown).length, mended)
    : '';
  const text = (colors: Colors): string => textReport({ ...run, results }, options.unchecked === true, colors, excused);

  if (options.junit) writeWithFolders(options.junit, junitReport(results, problems));
  if (options.summary) {
    const places = results.flatMap((result) =>
      result.faults.map((fault) => `${result.plan.page.source.label} ${lineOf(result, fault)} ${fault.message}`),
    );
    const before = [...errors.map(formatProblem), ...(run.lack ? [run.lack] : [])]
      .map((each) => `${each}\n\n`)
      .join('');
    mkdirSync(dirname(options.summary), { recursive: true });
    appendFileSync(
      options.summary,
      markdownSummary(before + text(plainColors), new Set(places).size + errors.length, ok),
    );
  }
  if (process.env.GITHUB_ACTIONS === 'true') {
    (options.json ? process.stderr : process.stdout).write(githubAnnotations(results, problems));
  }
  const broken = errors.length > 0 ? `${count(errors.length, 'error')} in reading the pages: see above.\n` : '';
  process.stdout.write(
    options.json ? jsonReport(ok, run.results, allProblems, comparison) : text(colorsFor(process.stdout)) + broken,
  );
  return isFaultless;
}
