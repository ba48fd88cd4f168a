import { availableParallelism } from 'node:os';
import { type Diagnostic, distinctDiagnostics } from '../core/diagnostic.ts';
import { LibraryCache } from '../go/library-cache.ts';
import { compileAndRun } from './collect/collect.ts';
import { recordFacts } from './collect/recorded.ts';
import { typeCheckSelected } from './collect/types/type-check.ts';
import { judgePage, judgeProse } from './judge/judge.ts';
import { checkPage } from './rules/check-page.ts';
import { projectDiagnostic } from './rules/diagnostics/project.ts';
import { checkProse } from './rules/prose.ts';
import type { PagePlan } from './select/plan-site.ts';
import { selectSteps } from './select/steps.ts';
import { selectToolchains } from './select/toolchains.ts';
import type { CheckOptions, CheckSettings } from './settings.ts';
import type { CheckRun } from './verdict.ts';

/**
 * Checks some pages. Each stage takes what the one before it gives, and docs/architecture.md follows a mistake through
 * them. `fromLoader` is what was wrong in reading the pages; it becomes a part of the result.
 */
export async function check(
  plans: PagePlan[],
  options: CheckOptions,
  fromLoader: Diagnostic[] = [],
): Promise<CheckRun> {
  const settings: CheckSettings = {
    ...options,
    run: options.run ?? true,
    reuse: options.reuse ?? true,
    jobs: options.jobs ?? availableParallelism(),
    libraryCache: new LibraryCache(options.cache, options.progress),
  };

  // Select and collect take turns, because only a block that type-checks is worth compiling and running. To know which
  // do, selectSteps applies the rules to the type checker's facts ahead of time.
  const selected = await selectToolchains(plans, settings);
  const typed = await typeCheckSelected(selected, settings);
  const planned = typed.map((page) => selectSteps(page, settings));
  const { pages, sandboxError } = await compileAndRun(planned, settings);

  // From here on, nothing is run. The rules turn the facts into diagnostics, and the judge turns both into verdicts.
  const verdicts = pages.map(checkPage).flatMap((page) => judgePage(page, settings.require));
  const project = distinctDiagnostics(verdicts.flatMap(({ cause }) => projectDiagnostic(cause)));
  const prose = judgeProse(pages.flatMap(checkProse), project);

  // A later build shows the verdicts without running anything, by judging these facts again.
  const reused = recordFacts(pages, verdicts, settings);
  return { verdicts, fromLoader, project, prose, reused, sandboxError };
}
