import { type CheckSettings, check } from '../check/check.ts';
import { type PagePlan, planSite, takeShard } from '../check/plan/plan-site.ts';
import { githubAnnotations } from '../check/report/github.ts';
import { jsonReport } from '../check/report/json.ts';
import { junitReport } from '../check/report/junit.ts';
import { planAsJson, planReport } from '../check/report/plan.ts';
import { textReport } from '../check/report/text.ts';
import { Cache } from '../core/cache.ts';
import { colorsFor } from '../core/colors.ts';
import { writeWithFolders } from '../core/files.ts';
import { ContentError, distinctProblems, formatProblem, isError, type Problem, UsageError } from '../core/problem.ts';
import { progressTo } from '../core/progress.ts';
import { count } from '../core/text.ts';
import { ExampleReader } from '../versions/page-examples.ts';
import { PageStore } from '../versions/page-store.ts';
import { selectPages } from '../versions/select-pages.ts';
import { defaultPaths } from './default-paths.ts';

interface CheckOptions
  extends Pick<CheckSettings, 'go' | 'sandbox' | 'network' | 'timeout' | 'jobs' | 'run' | 'require'> {
  json?: boolean;
  junit?: string;
  update?: boolean;
  plan?: boolean;
  files?: boolean;
  unchecked?: boolean;
  shard?: [index: number, total: number];
  cache: boolean;
  cacheDir?: string;
}

export async function checkCommand(given: string[], options: CheckOptions): Promise<void> {
  const paths = given.length > 0 ? given : defaultPaths();
  const cache = new Cache(options.cacheDir);
  const progress = progressTo(process.stderr);
  const colors = colorsFor(process.stdout);
  const store = new PageStore(cache);
  const { plans, problems } = await makePlans(paths, store, options);
  for (const problem of problems) progress.say(formatProblem(problem));
  const errors = problems.filter(isError);
  process.exitCode = errors.length > 0 ? 1 : 0;
  if (options.plan) {
    const asJson = (): string =>
      `${JSON.stringify({ ok: errors.length === 0, examples: planAsJson(plans), problems }, null, 2)}\n`;
    process.stdout.write(options.json ? asJson() : planReport(plans, options.files === true, colors));
    return;
  }

  const settings = { ...options, cache, progress, reusePasses: options.cache };
  let run = await check(plans, settings);
  if (options.update) {
    const { updateSafely } = await import('../check/update/update-safely.ts');
    run = await updateSafely(
      run,
      async () => check((await makePlans(paths, store, options)).plans, settings),
      progress,
    );
  }
  const ok = errors.length === 0 && run.results.every(({ status }) => status !== 'failed');
  if (options.junit) writeWithFolders(options.junit, junitReport(run.results, problems));
  if (process.env.GITHUB_ACTIONS === 'true') {
    (options.json ? process.stderr : process.stdout).write(githubAnnotations(run.results, problems));
  }
  const broken = errors.length > 0 ? `${count(errors.length, 'error')} in reading the pages: see above.\n` : '';
  process.stdout.write(
    options.json ? jsonReport(ok, run.results, problems) : textReport(run, options.unchecked === true, colors) + broken,
  );
  process.exitCode = ok ? 0 : 1;
}

async function makePlans(
  paths: string[],
  store: PageStore,
  { shard }: CheckOptions,
): Promise<{ plans: PagePlan[]; problems: Problem[] }> {
  const reader = new ExampleReader();
  try {
    const selections = await selectPages(paths, store);
    const plans = selections.flatMap(({ site, includes }) => planSite(site, reader, includes));
    const problems = distinctProblems([...selections.flatMap((selection) => selection.problems), ...reader.problems]);
    if (plans.length === 0 && !problems.some(isError)) {
      throw new UsageError(`There is no page in ${paths.join(', ')}. Pages end in .md or .html.`);
    }
    return { plans: shard ? takeShard(plans, ...shard) : plans, problems };
  } catch (error) {
    if (error instanceof ContentError) return { plans: [], problems: error.problems };
    throw error;
  }
}
