import type { Cache } from '../core/cache.ts';
import { compareGoVersions } from '../core/go-version.ts';
import { hashOf } from '../core/hash.ts';
import { codeFingerprint } from '../core/package.ts';
import { type Cause, causes } from '../examples/causes.ts';
import type { Example } from '../examples/types.ts';
import type { Toolchain } from '../go/toolchains.ts';
import { whyNotRun } from './plan/actions.ts';
import type { PagePlan } from './plan/plan-site.ts';
import type { BlockId, Fault, Mention, Outcome, Status } from './run/outcome.ts';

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
  /** A baseline has all of its faults, which are left out. */
  isKnown?: boolean;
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
  const own = plan.examples.map((example): Result => {
    const result = (status: Status, note = '', cause?: Cause): Result => ({
      plan,
      example,
      toolchain,
      status,
      note,
      faults: [],
      cause,
    });
    const unrun = whyNotRun(example);
    const outcome = byBlock.get(example.index);
    if (unrun) return result(unrun.status, unrun.message, unrun.cause);
    if (skipped) return result('skipped', skipped);
    if (!outcome) return result('unchecked', 'it has not been run');
    const { status, note = '', cause, after, faults, proof, unknown } = outcome;
    const omissions =
      example.kind === 'file' && status === 'passed' ? (example.shortfalls ?? []).map(({ message }) => message) : [];
    const remark = omissions.length > 0 ? `the steps do not add up to it: ${omissions.join('; ')}` : note;
    return {
      ...result(status, after ? `it depends on ${nameOf(after, plan)}: ${note}` : remark, cause),
      // Pages with the same examples share outcomes, but a baseline may know the fault on only one of them.
      faults: faults.map((fault) => ({ ...fault })),
      proof,
      unknown,
    };
  });
  for (const [index, { example }] of own.entries()) {
    const source = example.kind === 'other' ? example.outputOf : undefined;
    if (source !== undefined) [own[source], own[index]] = withOutputBlock(own[source] as Result, example);
  }
  return own;
}

function nameOf({ segment, block }: BlockId, { chain, page }: PagePlan): string {
  const own = chain[segment] ?? page;
  return `the block at line ${own.content.blocks[block]?.line}${own === page ? '' : ` of an earlier page, ${own.source.path}`}`;
}

/** A command or program and the block of its output have one outcome, and a difference is the latter's. */
function withOutputBlock(source: Result, example: Example): [Result, Result] {
  const faults = source.faults.filter(({ isInOutputBlock }) => isInOutputBlock);
  const rest = source.faults.filter((fault) => !faults.includes(fault));
  const undecided = (of: Example, note: string, cause = source.cause): Result => ({
    ...source,
    example: of,
    status: 'unchecked',
    note,
    cause,
    faults: [],
    proof: undefined,
  });
  if (faults.length > 0) {
    const differs = undecided(source.example, `its output, at line ${example.block.line}, is wrong`, {
      ...causes.earlierFailure,
      isHarmless: true,
    });
    return [rest.length > 0 ? { ...source, faults: rest } : differs, { ...source, example, faults }];
  }
  if (source.proof === 'ran' || source.status === 'skipped' || source.status === 'unchecked')
    return [source, { ...source, example }];
  const why = source.status === 'failed' ? 'fails' : `was not run${source.note && `: ${source.note}`}`;
  const cause = source.status === 'failed' ? causes.earlierFailure : (source.cause ?? causes.noExample);
  return [source, undecided(example, `the block at line ${source.example.block.line} ${why}`, cause)];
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
