import { type Diagnostic, isError } from '../../core/diagnostic.ts';
import type { BlockFacts } from '../../go/type-checker.ts';
import { type Excused, type Fault, hasFaults, type Outcome, type Proof } from '../facts.ts';

// All that follows from the evidence: a block's status and proof, what is kept, and the exit status.

export type Status = 'passed' | 'failed' | 'skipped' | 'unchecked';

/** What the config or a comment says of a rule, and in which words. */
export type Setting = { level: Level; because: string } | undefined;
type Level = 'error' | 'warning' | 'off';

/** What is likely but not sure. Unless a setting says otherwise, all else in a block is an error. */
const onlyLikely = ['bare-name', 'deprecated', 'named-for-type', 'unknown-in-function'];

export function levelOf(rule: string, setting: Setting, isInProse = false): Level {
  return setting?.level ?? (isInProse || onlyLikely.includes(rule) ? 'warning' : 'error');
}

export interface Verdict {
  status: Status;
  proof: Proof | undefined;
  faults: Fault[];
  warnings: Fault[];
  excused: Excused[];
}

/** In each table, the first row that holds decides. */
const first = <T>(...rows: [holds: unknown, value: T][]): T | undefined => rows.find(([holds]) => holds)?.[1];

export function verdictOn(
  { faults: found, excused = [], proof, isSkipped }: Outcome,
  settingOf: (rule: string) => Setting,
): Verdict {
  const isOff = ({ rule }: { rule: string }): boolean => settingOf(rule)?.level === 'off';
  const standing = [...found, ...excused.filter(isOff).map(({ fault }) => fault)];
  const at = (level: Level): Fault[] => standing.filter(({ rule }) => levelOf(rule, settingOf(rule)) === level);
  const turnedOff = at('off').map((fault) => ({
    fault,
    rule: 'turned-off',
    because: settingOf(fault.rule)?.because ?? '',
  }));
  const status =
    first<Status>([at('error').length > 0, 'failed'], [isSkipped, 'skipped'], [proof, 'passed']) ?? 'unchecked';
  return {
    status,
    proof: status === 'passed' ? proof : undefined,
    faults: at('error'),
    warnings: at('warning'),
    excused: [...excused.filter((each) => !isOff(each)), ...turnedOff],
  };
}

/** What the type checker alone has shown. `leavesDoubt`: an excuse has let off what the page does not confirm. */
export function proofOfTypes(
  { parses, absent = [], calls, usesRealCode }: BlockFacts,
  leavesDoubt: boolean,
): Proof | undefined {
  return first<Proof | undefined>(
    [!parses || leavesDoubt, undefined],
    [absent.some(({ why }) => why === 'broken' || why === 'other-build'), undefined],
    [absent.length > 0 || !usesRealCode, 'syntax'],
    [calls.unseen > 0 && (calls.seen === 0 || calls.mayBeLibrarys), 'syntax'],
    [true, 'types'],
  );
}

/** A fault is looked for again, and what the machine or the network has done is no result. */
export function mayReuse(outcomes: Outcome[], hasNetwork: boolean): boolean {
  return !hasNetwork && !outcomes.some((outcome) => hasFaults(outcome) || outcome.cause?.project);
}

/** `verdicts` and `problems` are without what a baseline knows. `lacksMachine`: something could not be tried here. */
export function exitStatusOf(
  verdicts: Verdict[],
  diagnostics: Diagnostic[],
  lacksMachine: boolean,
  isStrict = false,
): number {
  return (
    first(
      [lacksMachine || diagnostics.some((diagnostic) => diagnostic.rule === 'project' && isError(diagnostic)), 2],
      [verdicts.some(({ faults }) => faults.length > 0) || diagnostics.some(isError), 1],
      [isStrict && (verdicts.some(({ warnings }) => warnings.length > 0) || diagnostics.length > 0), 1],
    ) ?? 0
  );
}
