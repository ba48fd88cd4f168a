import type { Edit } from '../core/diagnostic.ts';
import type { Cause, Reason } from '../examples/causes.ts';
import type { AlignedLine } from './compare/align.ts';

/** How much a pass has shown, least first. */
export const proofs = ['syntax', 'types', 'compiled', 'ran'] as const;
export type Proof = (typeof proofs)[number];

/** A block of one of the pages that a scenario follows. */
export interface BlockId {
  segment: number;
  block: number;
}

/** A line of output that names a line of a block. */
export interface Mention extends BlockId {
  /** In the block's text, from 1. */
  line: number;
  /** The messages of the compiler and vet have one, and those of tests and panics do not. */
  column?: number;
  text: string;
}

/** What `--update` needs to make the page show what really happened. */
export interface Correction {
  status?: { shown: number | undefined; real: number };
}

export interface Fault {
  /** The name of the rule that has found it. */
  rule: string;
  message: string;
  /** The message that a baseline may have for it. */
  formerly?: string;
  /** The line of the block's text, from 0. */
  offset?: number;
  /** In that line, from 1. The report then shows the line. */
  column?: number;
  command?: string;
  /** The line of the block's text where the output that `difference` starts from begins. */
  shownFrom?: number;
  difference?: AlignedLine[];
  /** That difference is only in blank lines, or in the order and layout of JSON. */
  isOnlyForm?: boolean;
  output?: string[];
  help?: string;
  /** What surely puts it right, in the block's text. */
  fix?: Edit[];
  mentions?: Mention[];
  correction?: Correction;
  /** It lies in the block that shows this one's output. */
  isInOutputBlock?: boolean;
}

/** Why a fault does not show that the page is wrong. */
export interface Excuse {
  /** The name of the excuse. */
  rule: string;
  /** The page's own words that it rests on. */
  because: string;
  /** What then remains unchecked. There is none where the page is about that very fault. */
  reason?: Reason;
  /** The block with the first cause, if that is another. */
  after?: BlockId;
}

export interface Excused extends Pick<Excuse, 'rule' | 'because'> {
  fault: Fault;
}

/** The evidence on one block. What it comes to is for `policy.ts` to say. */
export interface Outcome {
  block: number;
  faults: Fault[];
  excused?: Excused[];
  /** How much was really shown. Without one, nothing was. */
  proof?: Proof;
  /** The page or the call has asked to leave it alone. */
  isSkipped?: boolean;
  note?: string;
  /** The names that nothing declares. */
  unknown?: string[];
  /** Why it has no proof, or less than it could. */
  cause?: Cause;
  /** The block with the first cause, if that is another. `note` is then about that block. */
  after?: BlockId;
}

/** Evidence that is found apart from following the page, and is joined to the block's outcome. */
export interface Addition extends Pick<Outcome, 'block' | 'faults' | 'excused' | 'proof' | 'note' | 'cause'> {
  /** The type checker's findings, whose hints and mends also hold for the compiler's errors in their lines. */
  explained?: Fault[];
}

/** An addition raises a proof that the block has, and gives none to a block without. */
export function joined(
  outcome: Outcome,
  { faults, excused = [], proof, note, cause, explained = [] }: Addition,
): Outcome {
  const withMend = (fault: Fault): Fault => {
    const same = fault.rule === 'compile' ? explained.filter(({ offset }) => offset === fault.offset) : [];
    const { help, fix } = same.find(({ column }) => column === fault.column) ?? same[0] ?? {};
    return { help, fix, ...fault };
  };
  return {
    ...outcome,
    faults: [...outcome.faults.map(withMend), ...faults],
    excused: [...(outcome.excused ?? []), ...excused],
    proof: outcome.proof && (proof ?? outcome.proof),
    note: outcome.note ?? note,
    cause: outcome.cause ?? cause,
  };
}

export function proved(block: number, proof: Proof, note?: string): Outcome {
  return { block, faults: [], proof, note };
}

export function faulted(block: number, ...faults: Fault[]): Outcome {
  return { block, faults };
}

export function unproved(block: number, note: string, cause?: Cause): Outcome {
  return { block, faults: [], note, cause };
}

export function skipped(block: number, note: string): Outcome {
  return { block, faults: [], isSkipped: true, note };
}

/** `proof` is what had been shown before the faults came. */
export function letOff(
  block: number,
  faults: Fault[],
  { rule, because, reason, after }: Excuse,
  proof?: Proof,
): Outcome {
  return { block, faults: [], excused: faults.map((fault) => ({ fault, rule, because })), proof, ...reason, after };
}

/** The outcome of something that was run. */
export function outcomeOf(block: number, faults: Fault[]): Outcome {
  return faults.length > 0 ? faulted(block, ...faults) : proved(block, 'ran');
}

export const hasFaults = ({ faults }: Outcome): boolean => faults.length > 0;

/** A compiler's message as a fault of the block that it is about. */
export function faultAt({ line, column, text }: Pick<Mention, 'line' | 'column' | 'text'>): Fault {
  return { rule: 'compile', message: text.replace(/^.*?\.go:\d+(:\d+)?: /, ''), offset: line - 1, column: column ?? 1 };
}
