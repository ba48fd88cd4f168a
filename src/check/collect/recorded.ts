import type { Cache } from '../../core/cache.ts';
import { compareGoVersions } from '../../core/go-version.ts';
import { hashOf } from '../../core/hash.ts';
import { codeFingerprint } from '../../core/package.ts';
import type { Fact } from '../facts.ts';
import { hasWork, type PagePlan } from '../select/plan-site.ts';
import type { CheckSettings } from '../settings.ts';
import type { ToolchainName, Verdict } from '../verdict.ts';
import type { CollectedPage } from './collect.ts';

/** The facts of a page's last full check on one toolchain. */
export interface RecordedFacts {
  toolchain: ToolchainName;
  facts: Fact[];
}

// There is a folder for each content and a file for each toolchain, so the results of several machines merge by copying.
function folderOf(plan: PagePlan): string {
  return `results/${hashOf(codeFingerprint(), plan.key)}`;
}

/** Records the facts of each page that was checked in full. Gives how many had passed with the very same facts before. */
export function recordFacts(pages: CollectedPage[], verdicts: Verdict[], { cache, run, reuse }: CheckSettings): number {
  const failed = new Set(verdicts.filter(({ status }) => status === 'failed').map(({ plan }) => plan));
  // A check with --no-run records nothing, so that a site's badges do not lose what a full check has shown.
  const records = pages.flatMap((page) => {
    const { plan, group, facts, isIncomplete, hasRun, hasNetwork } = page;
    if (!run || !group || isIncomplete || !hasWork(plan)) return [];
    const toolchain = { version: group.toolchain.version, platform: group.toolchain.platform };
    const [folder, key, text] = [
      folderOf(plan),
      hashOf(toolchain),
      JSON.stringify({ toolchain, facts } satisfies RecordedFacts),
    ];
    const isSame = cache.readText(folder, key) === text;
    const isReused = isSame && reuse && !hasRun && !hasNetwork && !failed.has(plan);
    return { folder, key, text, isSame, isReused };
  });
  for (const { folder, key, text, isSame } of records) if (!isSame) cache.writeText(folder, key, text);
  return records.filter(({ isReused }) => isReused).length;
}

/** What checks of exactly this content have recorded, newest toolchain first. */
export function recordedFacts(cache: Cache, plan: PagePlan): RecordedFacts[] {
  const byToolchain = ({ toolchain: a }: RecordedFacts, { toolchain: b }: RecordedFacts): number =>
    compareGoVersions(b.version, a.version) || a.platform.localeCompare(b.platform);
  return cache.readAll<RecordedFacts>(folderOf(plan)).sort(byToolchain);
}
