import { groupBy } from '../../core/collections.ts';
import type { Colors } from '../../core/colors.ts';
import { count, showControls } from '../../core/text.ts';
import type { CheckRun } from '../check.ts';
import { proofs } from '../facts.ts';
import type { Status } from '../judge/judge.ts';
import { columnOf, lineOf, type Result, sourceOfOutput } from '../results.ts';
import { detailsOf } from './describe.ts';
import { excusedReport } from './suppressed.ts';
import { gapReport } from './unchecked.ts';

const statuses: Status[] = ['passed', 'failed', 'skipped', 'unchecked'];

/** Each failure once, however many versions and toolchains share it. */
export function failureReport(results: Result[], colors: Colors): string {
  const failures = results.flatMap((result) =>
    result.faults.map((fault) => {
      const file = showControls(result.plan.page.source.label);
      const line = lineOf(result, fault);
      const column = columnOf(result, fault);
      const opens = result.example.block.line;
      const headline = `${colors.cyan([file, line, column].filter(Boolean).join(':'))}: ${colors.red(showControls(fault.message))}`;
      const block = line === opens || column ? [] : [colors.dim(`in the block at ${file}:${opens}`)];
      const details = [...block, ...detailsOf(result, fault, colors)].map((text) => `  ${text}`);
      return { result, headline, details, rule: fault.rule };
    }),
  );
  return [...groupBy(failures, ({ headline, details }) => [headline, ...details].join('\n')).values()]
    .map((same) => {
      const names = [
        ...same.map(({ result }) => result.plan.version.id),
        ...same.map(({ result }) => result.toolchain?.version),
      ];
      const where = colors.dim(`[${[...new Set(names.filter(Boolean))].join(', ')}] (${same[0]?.rule})`);
      return `${[`${same[0]?.headline} ${where}`, ...(same[0]?.details ?? [])].join('\n')}\n\n`;
    })
    .join('');
}

function proofLine(results: Result[]): string {
  const tally = proofs
    .toReversed()
    .map((proof) => `${results.filter((result) => result.proof === proof).length} ${proof}`);
  return results.some(({ proof }) => proof) ? `Proof of the passes: ${tally.join(', ')}\n` : '';
}

/** One result for each example: a program and the block of its output are one run, which fails if either does. */
function examplesIn(results: Result[]): Result[] {
  const examples: Result[] = [];
  for (const result of results) {
    const { example, plan, status } = result;
    const source = sourceOfOutput(example, plan);
    if (!source) examples.push(result);
    else if (status === 'failed')
      examples[examples.findLastIndex((each) => each.plan === plan && each.example === source)] = result;
  }
  return examples;
}

/** The counts by proof, and last the counts by status. */
export function summaryLines({ results: blocks, reused }: CheckRun, colors: Colors): string {
  const results = examplesIn(blocks);
  const tally = statuses.map((status) => {
    const amount = results.filter((result) => result.status === status).length;
    const paint =
      amount === 0
        ? String
        : { passed: colors.green, failed: colors.red, skipped: colors.yellow, unchecked: colors.yellow }[status];
    return paint(`${amount} ${status}`);
  });
  const ran = results.filter(({ status }) => status === 'passed' || status === 'failed');
  const toolchains = [...new Set(ran.map(({ toolchain }) => toolchain?.version))];
  const notes = [toolchains.join(', '), reused > 0 && `${count(reused, 'page')} cached`].filter(Boolean);
  return `${proofLine(results)}Examples: ${tally.join(', ')}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`;
}

export function textReport(run: CheckRun, listsUnchecked: boolean, colors: Colors, baselineLines = ''): string {
  const hasDifference = run.results.some(({ faults }) => faults.some(({ difference }) => difference));
  const legend = hasDifference ? `${colors.red('- expected (the page)')}  ${colors.green('+ actual')}\n` : '';
  return `${failureReport(run.results, colors)}${legend}${gapReport(run.results, listsUnchecked, colors)}${excusedReport(run.results, listsUnchecked, colors)}${baselineLines}${summaryLines(run, colors)}\n`;
}
