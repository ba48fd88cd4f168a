import type { Cache } from '../core/cache.ts';
import type { Edit } from '../core/diagnostic.ts';
import { compareGoVersions } from '../core/go-version.ts';
import { hashOf } from '../core/hash.ts';
import { codeFingerprint } from '../core/package.ts';
import { causes } from '../examples/causes.ts';
import type { Example } from '../examples/types.ts';
import type { Toolchain } from '../go/toolchains.ts';
import { isBorrowed } from '../page/visible.ts';
import { faultsInCalls } from './collect/go-calls.ts';
import type { Addition, BlockId, Fault, Mention, Outcome } from './facts.ts';
import { joined, unproved } from './facts.ts';
import { type Verdict, verdictOn } from './judge/judge.ts';
import { settingsFor } from './judge/settings.ts';
import { fixInBlock } from './rules/locate-fix.ts';
import { whyNotRun } from './select/actions.ts';
import type { PagePlan } from './select/plan-site.ts';

export type ToolchainName = Pick<Toolchain, 'version' | 'platform'>;

/** How a page's examples last fared on one toolchain. */
export interface PageRun {
  toolchain: ToolchainName;
  conditions: string;
  outcomes: Outcome[];
  additions: Addition[];
}

export interface Result extends Verdict, Pick<Outcome, 'unknown' | 'cause'> {
  plan: PagePlan;
  example: Example;
  toolchain: ToolchainName | undefined;
  note: string;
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
  { outcomes = [], additions = [] }: Partial<PageRun>,
  skipped = plan.disabled,
): Result[] {
  const byBlock = new Map(outcomes.map((outcome) => [outcome.block, outcome]));
  for (const addition of additions) {
    const outcome = byBlock.get(addition.block);
    if (outcome) byBlock.set(addition.block, joined(outcome, addition));
  }
  const own = plan.examples.map((example) =>
    evidenceOn(example, byBlock.get(example.index), plan, skipped, toolchain !== undefined),
  );
  for (const example of plan.examples) {
    const source = sourceOfOutput(example, plan);
    if (source)
      [own[source.index], own[example.index]] = withOutputBlock(own[source.index] as Outcome, source, example);
  }
  return plan.examples.map((example): Result => {
    const outcome = own[example.index] as Outcome;
    const source = sourceOfOutput(example, plan);
    const verdict = verdictOn(outcome, settingsFor(plan.site, example.block, ...(source ? [source.block] : [])));
    const isTurnedDown = verdict.status === 'unchecked' && outcome.faults.length > 0;
    const note = isTurnedDown ? `its finding is no error here: ${outcome.faults[0]?.message}` : (outcome.note ?? '');
    return {
      ...verdict,
      plan,
      example,
      toolchain,
      note,
      unknown: outcome.unknown,
      cause: isTurnedDown ? causes.turnedDown : outcome.cause,
    };
  });
}

/** What following the page has shown of a block, and what the rules find in its text. */
function evidenceOn(
  example: Example,
  outcome: Outcome | undefined,
  plan: PagePlan,
  skipped: string | undefined,
  isChecked: boolean,
): Outcome {
  const { index } = example;
  const unrun = whyNotRun(example);
  // A command that was run and failed has been reported.
  const inText = (isChecked && !skipped ? faultsInCalls(example, plan.project) : []).filter(
    ({ rule, offset }) => rule === 'install-replace' || !outcome?.faults.some((fault) => fault.offset === offset),
  );
  if (unrun) {
    const isSkipped = unrun.status === 'skipped';
    return { ...unproved(index, unrun.message, unrun.cause), isSkipped, faults: isSkipped ? [] : inText };
  }
  if (skipped) return { ...unproved(index, skipped), isSkipped: true };
  if (!outcome) return unproved(index, 'it has not been run');
  const { note = '', after, proof } = outcome;
  const omissions = example.kind === 'file' && proof ? (example.shortfalls ?? []).map(({ message }) => message) : [];
  const remark = omissions.length > 0 ? `the steps do not add up to it: ${omissions.join('; ')}` : note;
  return {
    ...outcome,
    note: after ? `it depends on ${nameOf(after, plan)}: ${note}` : remark,
    // Pages with the same examples share outcomes, but a baseline may know the fault on only one of them.
    faults: [...outcome.faults, ...inText].map((fault) => ({ ...fault })),
    excused: outcome.excused?.map((each) => ({ ...each, fault: { ...each.fault } })),
  };
}

function nameOf({ segment, block }: BlockId, { chain, page }: PagePlan): string {
  const own = chain[segment] ?? page;
  return `the block at line ${own.content.blocks[block]?.line}${own === page ? '' : ` of an earlier page, ${own.source.path}`}`;
}

/** A command or program and the block of its output have one outcome, and a difference is the latter's. */
function withOutputBlock(outcome: Outcome, source: Example, { block }: Example): [Outcome, Outcome] {
  const partOf = (isOutput: boolean): Outcome => ({
    ...outcome,
    faults: outcome.faults.filter(({ isInOutputBlock = false }) => isInOutputBlock === isOutput),
    excused: outcome.excused?.filter(({ fault: { isInOutputBlock = false } }) => isInOutputBlock === isOutput),
  });
  const [code, output] = [partOf(false), partOf(true)];
  if (output.faults.length > 0) {
    const note = `its output, at line ${block.line}, is wrong`;
    // A program has ended well, or it would have a fault of its own. A command may have failed too.
    const cause = { ...causes.earlierFailure, isHarmless: true };
    return [source.kind === 'transcript' ? { ...code, note, cause } : { ...code, note, proof: 'ran' }, output];
  }
  if (code.faults.length === 0 && (outcome.proof === 'ran' || !outcome.proof)) return [code, output];
  const { note, unknown = [], cause = causes.notCompared } = outcome;
  const why = unknown.length > 0 ? `: nothing declares ${unknown.join(', ')}` : note ? `: ${note}` : '';
  const reason =
    code.faults.length > 0
      ? { note: `the block at line ${source.block.line} fails`, cause: causes.earlierFailure }
      : { note: `the block at line ${source.block.line} was not run${why}`, cause };
  return [code, { ...output, ...reason, proof: undefined }];
}

export function sourceOfOutput(example: Example, { examples }: PagePlan): Example | undefined {
  return example.kind === 'other' ? examples[example.outputOf ?? -1] : undefined;
}

/** The line to look at: the first shown line that is wrong, or else the command's, or else the block's. */
export function lineOf({ example }: Pick<Result, 'example'>, { offset, shownFrom, difference = [] }: Fault): number {
  const { block } = example;
  if (offset === undefined || isBorrowed(block)) return block.line;
  const pageLines = difference.filter(({ change }) => change !== 'added');
  const wrong = pageLines.findIndex(({ change }) => change === 'removed');
  return block.textLine + (shownFrom !== undefined && wrong >= 0 ? shownFrom + wrong : offset);
}

/** The column on the page, for a fault that has one. Markup within the line is not counted. */
export function columnOf({ example: { block } }: Result, { column }: Fault): number | undefined {
  if (column === undefined || isBorrowed(block)) return undefined;
  const margins = {
    fence: block.column - 1,
    indented: block.column + 3,
    html: 0,
    include: 0,
    comment: block.column - 1,
  };
  return margins[block.syntax] + column;
}

/** What surely puts a fault right, in the page's file. */
export function fixOf({ plan, example }: Result, { fix }: Fault): Edit[] | undefined {
  return fix && fixInBlock(plan.page.source, example.block, fix);
}

/** The line of a page that a compiler's message is about. For an include, that of the action. */
export function placeOf({ plan }: Result, { segment, block: index, line }: Mention): string {
  const page = plan.chain[segment] ?? plan.page;
  const block = page.content.blocks[index];
  if (!block) return page.source.label;
  const lastLine = block.text.split('\n').length;
  return `${page.source.label}:${isBorrowed(block) ? block.line : block.textLine + Math.min(line, lastLine) - 1}`;
}
