import { type CheckRun, type CheckSettings, check } from '../check/check.ts';
import { earlierEntries, readBaseline, writeBaseline } from '../check/judge/baseline/baseline-file.ts';
import { compareWithBaseline, entriesToRecord } from '../check/judge/baseline/compare.ts';
import { asJson as diagnosticAsJson } from '../check/report/json.ts';
import { planAsJson, planReport } from '../check/report/plan.ts';
import type { PagePlan } from '../check/select/plan-site.ts';
import { Cache } from '../core/cache.ts';
import { groupBy } from '../core/collections.ts';
import { colorsFor } from '../core/colors.ts';
import { formatDiagnostic, isError, UsageError } from '../core/diagnostic.ts';
import { type Progress, progressTo } from '../core/progress.ts';
import { count } from '../core/text.ts';
import { unsaved } from '../load/files/unsaved.ts';
import { PageStore } from '../load/pages/page-store.ts';
import { type ReportOptions, report } from './check-reports.ts';
import { defaultPaths } from './default-paths.ts';
import { makePlans, type Plans } from './make-plans.ts';
import { remarksOnScope } from './scope.ts';

interface CheckOptions
  extends ReportOptions,
    Pick<CheckSettings, 'go' | 'sandbox' | 'network' | 'timeout' | 'jobs' | 'run' | 'require'> {
  writeBaseline?: string;
  update?: boolean;
  fix?: boolean;
  diff?: boolean;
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
  const readPlans = (): Promise<Plans> => makePlans(paths, store, { ...options, cache, progress });
  const { plans, diagnostics } = await readPlans();
  for (const diagnostic of diagnostics) progress.say(formatDiagnostic(diagnostic));
  const errors = diagnostics.filter(isError);
  process.exitCode = errors.length > 0 ? 1 : 0;
  if (options.plan) {
    const asJson = (): string =>
      `${JSON.stringify({ ok: errors.length === 0, examples: planAsJson(plans), problems: diagnostics.map(diagnosticAsJson) }, null, 2)}\n`;
    process.stdout.write(
      options.json ? asJson() : planReport(plans, options.files === true, colorsFor(process.stdout)),
    );
    return;
  }

  const settings = {
    ...options,
    cache,
    progress,
    prose: true,
    reusePasses: options.cache,
    goesOnWithoutSandbox: !options.writeBaseline,
  };
  const fixing = options.fix ? await import('./fix.ts') : undefined;
  const drafts = fixing?.draftsOf(plans);
  let run = await check(plans, settings);
  if (fixing && drafts) {
    const checkFiles = async (labels: Set<string>): Promise<CheckRun> =>
      check(
        (await readPlans()).plans.filter(({ chain }) => chain.some(({ source }) => labels.has(source.label))),
        settings,
      );
    const mended = await fixing.mendDrafts(run, drafts, checkFiles, progress);
    if (options.diff) {
      process.stdout.write(fixing.patchOf(mended));
      process.exitCode = run.lack || run.diagnostics.some(isError) ? 2 : Number(mended.length > 0);
      for (const diagnostic of run.diagnostics) progress.say(formatDiagnostic(diagnostic));
      return;
    }
    fixing.save(mended, progress);
    unsaved.clear();
    if (mended.length > 0) run = await check((await readPlans()).plans, settings);
  }
  if (options.update) {
    const { updateSafely } = await import('../check/fix/update-safely.ts');
    run = await updateSafely(run, async () => check((await readPlans()).plans, settings), progress);
  }
  for (const diagnostic of run.diagnostics) progress.say(formatDiagnostic(diagnostic));
  if (options.run !== false && (options.shard?.[0] ?? 1) === 1) await compareVersions(plans, cache, progress);
  if (options.writeBaseline && run.diagnostics.some(isError))
    throw new UsageError('No baseline was written, since not all could be checked.');
  const findings = {
    plans: checkedInFull(plans, run, options),
    results: run.results,
    diagnostics: [...diagnostics, ...run.prose],
  };
  const baseline = options.baseline ?? options.writeBaseline;
  const entries = options.writeBaseline ? entriesToRecord(findings, recorded, options.writeBaseline) : recorded;
  if (options.writeBaseline) {
    writeBaseline(options.writeBaseline, entries);
    progress.say(
      `Recorded ${count(entries.length, 'fault')}. Commit ${baseline}, and check with --baseline ${baseline}`,
    );
  }
  const comparison = baseline ? compareWithBaseline(findings, entries, baseline) : undefined;
  if (!options.shard && !run.lack) for (const message of remarksOnScope(given, plans, run)) progress.warn(message);
  process.exitCode = report(run, [...diagnostics, ...run.diagnostics], comparison, { ...options, baseline });
  if (run.lack) throw new UsageError(run.lack);
}

/** A later build shows what each release has changed, of a site whose every version is checked. */
async function compareVersions(plans: PagePlan[], cache: Cache, progress: Progress): Promise<void> {
  for (const [site, own] of groupBy(plans, (plan) => plan.site)) {
    if (site.translates || new Set(own.map(({ version }) => version)).size < Math.max(2, site.versions.length))
      continue;
    const { ReleaseComparer } = await import('../releases/compare.ts');
    await new ReleaseComparer(cache, progress).recordAll(site);
  }
}

/** A fault that was not looked for is not mended. */
function checkedInFull(plans: PagePlan[], { results, lack }: CheckRun, { run }: CheckOptions): PagePlan[] {
  const untried = run === false ? 'skipped' : lack && 'unchecked';
  const partly = new Set(
    results.filter(({ status, cause }) => status === untried || cause?.project).map(({ plan }) => plan),
  );
  return plans.filter((plan) => !partly.has(plan));
}
