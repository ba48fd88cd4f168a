import { groupBy } from '../../core/collections.ts';
import type { Colors } from '../../core/colors.ts';
import { collapseSpace, shorten, showControls } from '../../core/text.ts';
import type { CheckRun } from '../verdict.ts';

/** How many diagnostics each suppression covers and, if asked, each of them with the words that it rests on. */
export function suppressionReport({ verdicts, prose }: CheckRun, showsAll: boolean, colors: Colors): string {
  const all = [...verdicts.flatMap(({ diagnostics }) => diagnostics), ...prose];
  const entries = all.flatMap(({ file, line, message, rule, suppression }): [string, string][] => {
    if (!suppression) return [];
    const because = shorten(collapseSpace(suppression.because), 200);
    return [[`  ${file}:${line}: ${message} (${rule})\n    ${suppression.rule}: "${because}"`, suppression.rule]];
  });
  const distinct = [...new Map(entries)];
  if (distinct.length === 0) return '';
  const tally = [...groupBy(distinct, ([, rule]) => rule)].map(([rule, own]) => `${own.length} ${rule}`);
  const details = showsAll ? distinct.map(([text]) => `${colors.dim(showControls(text))}\n`) : [];
  return `Suppressed: ${tally.join(', ')}\n${details.join('')}`;
}
