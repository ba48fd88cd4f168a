import { groupBy } from '../../core/collections.ts';
import type { Colors } from '../../core/colors.ts';
import { collapseSpace, count, shorten, showControls } from '../../core/text.ts';
import { lineOf, type Result } from '../results.ts';

/** How much each excuse has let off, and if asked each finding with the page's words. */
export function excusedReport(results: Result[], showsAll: boolean, colors: Colors): string {
  const entries = results.flatMap((result) =>
    result.excused.map(({ fault, rule, because }): [string, string] => [
      `  ${result.plan.page.source.label}:${lineOf(result, fault)}: ${fault.message} (${fault.rule})\n    ${rule}: "${shorten(collapseSpace(because), 200)}"`,
      rule,
    ]),
  );
  const distinct = [...new Map(entries)];
  if (distinct.length === 0) return '';
  const tally = [...groupBy(distinct, ([, rule]) => rule)].map(([rule, own]) => `${own.length} ${rule}`);
  const details = showsAll ? distinct.map(([text]) => `${colors.dim(showControls(text))}\n`) : [];
  return `Excused: ${count(distinct.length, 'finding')} (${tally.join(', ')})\n${details.join('')}`;
}
