import { earlierEntries, readBaseline, writeBaseline } from '../check/baseline/baseline-file.ts';
import { compareWithBaseline, entriesToRecord } from '../check/baseline/compare.ts';
import { type CheckRun, type CheckSettings, check } from '../check/check.ts';
import { type PagePlan, planSite, takeShard } from '../check/plan/plan-site.ts';
import { planAsJson, planReport } from '../check/report/plan.ts';
import { unknownRules } from '../check/rules/settings.ts';
import { Cache } from '../core/cache.ts';
import { colorsFor } from '../core/colors.ts';
import { ContentError, distinctProblems, formatProblem, isError, type Problem, UsageError } from '../core/problem.ts';
import { progressTo } from '../core/progress.ts';
import { count } from '../core/text.ts';
import { ExampleReader } from '../versions/page-examples.ts';
import { PageStore } from '../versions/page-store.ts';
import { selectPages } from '../versions/select-pages.ts';
import { type ReportOptions, report } from './check-reports.ts';
import { defaultPaths } from './default-paths.ts';

interface CheckOptions
  extends ReportOptions,
    Pick<CheckSettings, 'go' | 'sandbox' | 'network' | 'timeout' | 'jobs' | 'run' | 'require'> {
  writeBaseline?: string;
  update?: boolean;
  plan?: boolean;
  files?: boolean;
  shard?: [index: number, total: number];
  cache: boolean;
  cacheDir?: string;
}

export async function checkCommand(given: string[], options: CheckOptions): Promise<void> {
  const paths = given.length > 0 ? given : defaultPaths();
  const cache = new Cache(options.cacheDir);
  const progress = progressTo(process.stderr);
  if (given.length === 0 && paths[0] !== 'content') progress.say(`Checking ${paths.join(' and ')}`);
  const recorded = options.baseline
    ? readBaseline(options.baseline)
    : options.writeBaseline
      ? earlierEntries(options.writeBaseline)
      : [];
  const store = new PageStore(cache);
  const { plans, problems } = await makePlans(paths, store, options);
  for (const problem of problems) progress.say(formatProblem(problem));
  const errors = problems.filter(isError);
  process.exitCode = errors.length > 0 ? 1 : 0;
  if (options.plan) {
    const asJson = (): string =>
      `${JSON.stringify({ ok: errors.length === 0, examples: planAsJson(plans), problems }, null, 2)}\n`;
    process.stdout.write(
      options.json ? asJson() : planReport(plans, options.files === true, colorsFor(process.stdout)),
    );
    return;
  }

  const settings = {
    ...options,
    cache,
    progress,
    reusePasses: options.cache,
    goesOnWithoutSandbox: !options.writeBaseline,
  };
  let run = await check(plans, settings);
  if (options.update) {
    const { updateSafely } = await import('../check/update/update-safely.ts');
    run = await updateSafely(
      run,
      async () => check((await makePlans(paths, store, options)).plans, settings),
      progress,
    );
  }
  for (const problem of run.problems) progress.say(formatProblem(problem));
  if (options.writeBaseline && run.problems.some(isError))
    throw new UsageError('No baseline was written, since not all could be checked.');
  const findings = { plans: checkedInFull(plans, run, options), results: run.results, problems };
  const baseline = options.baseline ?? options.writeBaseline;
  const entries = options.writeBaseline ? entriesToRecord(findings, recorded, options.writeBaseline) : recorded;
  if (options.writeBaseline) {
    writeBaseline(options.writeBaseline, entries);
    progress.say(
      `Recorded ${count(entries.length, 'fault')}. Commit ${baseline}, and check with --baseline ${baseline}`,
    );
  }
  const comparison = baseline ? compareWithBaseline(findings, entries, baseline) : undefined;
  process.exitCode = report(run, [...problems, ...run.problems], comparison, { ...options, baseline });
  if (run.lack) throw new UsageError(run.lack);
}

/** A fault that was not looked for is not mended. */
function checkedInFull(plans: PagePlan[], { results, lack }: CheckRun, { run }: CheckOptions): PagePlan[] {
  const untried = run === false ? 'skipped' : lack && 'unchecked';
  const partly = new Set(
    results.filter(({ status, cause }) => status === untried || cause?.project).map(({ plan }) => plan),
  );
  return plans.filter((plan) => !partly.has(plan));
}

const ofPage = (problem: Problem): Problem => ({ ...problem, rule: 'page' });

async function makePlans(
  paths: string[],
  store: PageStore,
  { shard }: CheckOptions,
): Promise<{ plans: PagePlan[]; problems: Problem[] }> {
  const reader = new ExampleReader();
  try {
    const selections = await selectPages(paths, store);
    const plans = selections.flatMap(({ site, includes }) => planSite(site, reader, includes));
    const problems = distinctProblems([
      ...selections.flatMap((selection) => selection.problems),
      ...reader.problems,
      ...(await unknownRules(plans)),
    ]).map(ofPage);
    if (plans.length === 0 && !problems.some(isError)) {
      throw new UsageError(`There is no page in ${paths.join(', ')}. Pages end in .md or .html.`);
    }
    return { plans: shard ? takeShard(plans, ...shard) : plans, problems };
  } catch (error) {
    if (error instanceof ContentError) return { plans: [], problems: error.problems.map(ofPage) };
    throw error;
  }
}
