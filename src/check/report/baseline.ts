import { count, showControls } from '../../core/text.ts';
import type { BaselineEntry } from '../judge/baseline/baseline-file.ts';

const mostNamed = 20;

/** What a baseline has excused, and which of its entries can go. */
export function baselineReport(file: string, knownBlocks: number, mended: BaselineEntry[]): string {
  const name = ({ file: page, version, code, fault }: BaselineEntry): string =>
    `  ${page}${version ? ` [${version}]` : ''}: ${fault}${code ? `, in: ${code}` : ''}`;
  const lines = [
    ...(knownBlocks > 0 ? [`Known from ${file}, and not shown: ${count(knownBlocks, 'failed block')}.`] : []),
    ...(mended.length > 0
      ? [`No longer found (${mended.length}); to drop them, check with --write-baseline ${file}:`]
      : []),
    ...mended.slice(0, mostNamed).map(name),
    ...(mended.length > mostNamed ? [`  and ${mended.length - mostNamed} more`] : []),
  ];
  return lines.map((line) => `${showControls(line)}\n`).join('');
}
