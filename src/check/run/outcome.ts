import type { AlignedLine } from '../compare/align.ts';

export type Status = 'passed' | 'failed' | 'skipped' | 'unchecked';

/** A line of output that names a line of a block. */
export interface Mention {
  segment: number;
  block: number;
  /** In the file that the block became, from 1. */
  line: number;
  text: string;
  /** It has a column, as the messages of the compiler and vet do, and those of tests and panics do not. */
  isCompilerError: boolean;
}

/** What `--update` needs to make the page show what really happened. */
export interface Correction {
  status?: { shown: number | undefined; real: number };
}

export interface Fault {
  message: string;
  /** The line of the block's text, from 0. */
  offset?: number;
  command?: string;
  /** The line of the block's text where the output that `difference` starts from begins. */
  shownFrom?: number;
  difference?: AlignedLine[];
  output?: string[];
  hint?: string;
  mentions?: Mention[];
  correction?: Correction;
}

export interface Outcome {
  block: number;
  status: Status;
  faults: Fault[];
  note?: string;
}

/** The note of a pass that says less than the others. */
export const syntaxOnly = 'syntax only';

export function outcomeOf(block: number, faults: Fault[]): Outcome {
  return { block, status: faults.length > 0 ? 'failed' : 'passed', faults };
}
