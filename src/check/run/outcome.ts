import type { Cause } from '../../examples/causes.ts';
import type { AlignedLine } from '../compare/align.ts';

export type Status = 'passed' | 'failed' | 'skipped' | 'unchecked';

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
  message: string;
  /** The line of the block's text, from 0. */
  offset?: number;
  /** In that line, from 1. The report then shows the line. */
  column?: number;
  command?: string;
  /** The line of the block's text where the output that `difference` starts from begins. */
  shownFrom?: number;
  difference?: AlignedLine[];
  output?: string[];
  hint?: string;
  mentions?: Mention[];
  correction?: Correction;
  /** It lies in the block that shows this one's output. */
  isInOutputBlock?: boolean;
}

export interface Outcome {
  block: number;
  status: Status;
  faults: Fault[];
  note?: string;
  proof?: Proof;
  /** The names that nothing declares. */
  unknown?: string[];
  /** Why it is unchecked, or proved less than it could be. */
  cause?: Cause;
  /** The block with the first cause, if that is another. `note` is then about that block. */
  after?: BlockId;
}

export function passed(block: number, proof: Proof, note?: string): Outcome {
  return { block, status: 'passed', faults: [], proof, note };
}

export function failed(block: number, ...faults: Fault[]): Outcome {
  return { block, status: 'failed', faults };
}

export function unchecked(block: number, note: string, cause?: Cause): Outcome {
  return { block, status: 'unchecked', faults: [], note, cause };
}

export function skipped(block: number, note: string): Outcome {
  return { block, status: 'skipped', faults: [], note };
}

/** The outcome of something that was run. */
export function outcomeOf(block: number, faults: Fault[]): Outcome {
  return faults.length > 0 ? failed(block, ...faults) : passed(block, 'ran');
}

/** A compiler's message as a fault of the block that it is about. */
export function faultAt({ line, column, text }: Pick<Mention, 'line' | 'column' | 'text'>): Fault {
  return { message: text.replace(/^.*?\.go:\d+(:\d+)?: /, ''), offset: line - 1, column: column ?? 1 };
}
