import type { Cache } from '../core/cache.ts';
import { compareGoVersions } from '../core/go-version.ts';
import { hashOf } from '../core/hash.ts';
import { codeFingerprint } from '../core/package.ts';
import type { Example } from '../examples/types.ts';
import type { Toolchain } from '../go/toolchains.ts';
import { whyNotRun } from './plan/actions.ts';
import type { PagePlan } from './plan/plan-site.ts';
import type { Fault, Mention, Outcome, Status } from './run/outcome.ts';

export type ToolchainName = Pick<Toolchain, 'version' | 'platform'>;

/** How a page's examples last fared on one toolchain. */
export interface PageRun {
  toolchain: ToolchainName;
  conditions: string;
  outcomes: Outcome[];
}

export interface Result extends Pick<Outcome, 'proof' | 'unknown' | 'cause'> {
  plan: PagePlan;
  example: Example;
  toolchain: ToolchainName | undefined;
  status: Status;
  note: string;
  faults: Fault[];
}

// A folder for each content and a file for each toolchain, so that the results of several machines merge by copying.
function folderOf(plan: PagePlan): string {
  return `results/${hashOf(codeFingerprint(), plan.key)}`;
}

export function recordRun(cache: Cache, plan: PagePlan, run: PageRun): void {
  cache.write(folderOf(plan), hashOf(run.toolchain), run);
}

/** The runs of exactly this content, newest toolchain first. */
export function recordedRuns(cache: Cache, plan: PagePlan): PageRun[] {
  const byToolchain = ({ toolchain: a }: PageRun, { toolchain: b }: PageRun): number =>
    compareGoVersions(b.version, a.version) || a.platform.localeCompare(b.platform);
  return cache.readAll<PageRun>(folderOf(plan)).sort(byToolchain);
}

/** A result for each block of a page. `skipped` says why the page was not run on this toolchain. */
export function resultsOf(
  plan: PagePlan,
  toolchain: ToolchainName | undefined,
  outcomes: Outcome[],
  skipped = plan.disabled,
): Result[] {
  const byBlock = new Map(outcomes.map((outcome) => [outcome.block, outcome]));
  return plan.examples.map((example): Result => {
    const result = (status: Status, note = '', faults: Fault[] = []): Result => ({
      plan,
      example,
      toolchain,
      status,
      note,
      faults,
    });
    const unrun = whyNotRun(example);
    const outcome = byBlock.get(example.index);
    if (unrun) return result(unrun.status, unrun.message);
    if (skipped) return result('skipped', skipped);
    if (!outcome) return result('unchecked', 'it has not been run');
    if (outcome.status === 'unchecked' && example.kind === 'transcript') {
      const line = example.missedEdit?.line;
      const where = line === undefined ? 'of an earlier page' : `at line ${line}`;
      return result('unchecked', `it depends on the block ${where}, which has no exact place in a file`);
    }
    return {
      ...result(outcome.status, outcome.note, outcome.faults),
      proof: outcome.proof,
      unknown: outcome.unknown,
      cause: outcome.cause,
    };
  });
}

/** The line to look at: the first shown line that is wrong, or else the command's, or else the block's. */
export function lineOf({ example }: Result, { offset, shownFrom, difference = [] }: Fault): number {
  const { block } = example;
  if (offset === undefined || block.include) return block.line;
  const pageLines = difference.filter(({ change }) => change !== 'added');
  const wrong = pageLines.findIndex(({ change }) => change === 'removed');
  return block.textLine + (shownFrom !== undefined && wrong >= 0 ? shownFrom + wrong : offset);
}

/** The column on the page, for a fault that has one. Markup within the line is not counted. */
export function columnOf({ example: { block } }: Result, { column }: Fault): number | undefined {
  if (column === undefined || block.include) return undefined;
  const margins = { fence: block.column - 1, indented: block.column + 3, html: 0, include: 0 };
  return margins[block.syntax] + column;
}

/** The line of a page that a compiler's message is about. For an include, that of the action. */
export function placeOf({ plan }: Result, { segment, block: index, line }: Mention): string {
  const page = plan.chain[segment] ?? plan.page;
  const block = page.content.blocks[index];
  if (!block) return page.source.label;
  const lastLine = block.text.split('\n').length;
  return `${page.source.label}:${block.include ? block.line : block.textLine + Math.min(line, lastLine) - 1}`;
}
