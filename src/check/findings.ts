import type { Diagnostic } from '../core/diagnostic.ts';
import type { CheckRun } from './check.ts';
import { messageFor } from './report/describe.ts';
import { problemOf } from './report/problems.ts';

/** An error or warning of a check, wherever it was found. */
export interface FileFinding extends Diagnostic {
  /** The index of its block. */
  block?: number;
  /** All that is known of a failure, such as the difference of its output. */
  details?: string;
}

/** Each once, however many versions and toolchains share it. It has a fix only if all of them agree on one. */
export function findingsOf({ results, prose }: Pick<CheckRun, 'results' | 'prose'>): FileFinding[] {
  const inBlocks = results.flatMap((result) =>
    [...result.faults, ...result.warnings].map((fault) => ({
      ...problemOf(result, fault, result.faults.includes(fault) ? 'error' : 'warning'),
      block: result.example.index,
      details: fault.difference || fault.output ? messageFor({ ...result, faults: [fault] }) : undefined,
    })),
  );
  const distinct = new Map<string, FileFinding>();
  for (const finding of [...inBlocks, ...prose]) {
    const id = [finding.file, finding.line, finding.column, finding.message].join('\n');
    const same = distinct.get(id);
    const isAgreed = !same || JSON.stringify(same.fix) === JSON.stringify(finding.fix);
    distinct.set(id, isAgreed ? finding : { ...finding, fix: undefined });
  }
  return [...distinct.values()];
}
