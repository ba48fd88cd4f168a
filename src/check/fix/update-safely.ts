import { readFileSync, realpathSync, statSync } from 'node:fs';
import { groupBy } from '../../core/collections.ts';
import { writeAtomically } from '../../core/files.ts';
import type { Progress } from '../../core/progress.ts';
import { count } from '../../core/text.ts';
import type { CheckRun } from '../check.ts';
import type { Result } from '../results.ts';
import { mendableFailures, updateResult } from './output-changes.ts';

const idOf = ({ plan, example }: Result): string => `${example.index} ${plan.page.source.label}`;
const failuresIn = ({ results }: CheckRun): Result[] => results.filter(({ status }) => status === 'failed');

/**
 * Rewrites the output that failed, and checks again. A rewrite stays only if its block then passes, and no other
 * block of its page begins to fail; output that differs on every run is thus never recorded.
 */
export async function updateSafely(
  first: CheckRun,
  checkAgain: () => Promise<CheckRun>,
  progress: Progress,
): Promise<CheckRun> {
  const failedBefore = new Set(failuresIn(first).map(idOf));
  const refuse = ({ plan, example }: Result, reason: string): void =>
    progress.warn(`${plan.page.source.label}:${example.block.line} was not updated: ${reason}`);
  let wanted = mendableFailures(first.results, refuse);
  for (;;) {
    const originals = new Map<string, Buffer>();
    const write = (diskPath: string, bytes: Uint8Array): void => {
      const path = realpathSync(diskPath);
      if (!originals.has(path)) originals.set(path, readFileSync(path));
      writeAtomically(path, bytes, statSync(path).mode);
    };
    const written: Result[] = [];
    // From the end, so that the lines of earlier blocks stay where they are.
    for (const result of wanted.toSorted((a, b) => b.example.index - a.example.index)) {
      const refusal = await updateResult(result, write);
      if (refusal) refuse(result, refusal);
      else written.push(result);
    }
    if (written.length === 0) return first;

    const undo = (): void => {
      for (const [path, bytes] of originals) write(path, bytes);
    };
    const run = await checkAgain().catch((error: unknown) => {
      undo();
      throw error;
    });
    const failedNow = new Set(failuresIn(run).map(idOf));
    const harmed = failuresIn(run).filter((result) => !failedBefore.has(idOf(result)));
    const harms = (result: Result): boolean =>
      harmed.some(({ plan }) => plan.chain.some(({ source }) => source.label === result.plan.page.source.label));
    const useless = written.filter((result) => failedNow.has(idOf(result)) || harms(result));
    if (useless.length === 0) {
      for (const [label, own] of groupBy(written, ({ plan }) => plan.page.source.label)) {
        progress.say(`Updated ${count(own.length, 'block')} of ${label}`);
      }
      return run;
    }
    undo();
    for (const result of useless)
      refuse(result, 'the page would fail with the new output too; if that varies, write [..] for what does');
    wanted = written.filter((result) => !useless.includes(result));
  }
}
