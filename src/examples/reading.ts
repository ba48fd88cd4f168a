import type { Block } from '../page/types.ts';
import { type Cause, causes } from './causes.ts';
import type { Example, OtherBlock } from './types.ts';
import type { Workspace } from './workspace.ts';

/** What every kind of example starts from. */
export type Common = Pick<Example, 'block' | 'index' | 'flags' | 'inferred'>;

/** What is known of a page while its blocks are read, one after another. */
export interface Reading {
  blocks: Block[];
  /** Those so far. */
  examples: Example[];
  workspace: Workspace;
  /** The page makes Go code and has commands that build it, or continues one that does. */
  builds: boolean;
  /** It says with `file=` where its files go, so a plain `go` block is none. */
  marksFiles: boolean;
  /** The words of all its commands. */
  commandWords: Set<string>;
}

export function other(common: Common, reason: string, cause: Cause = causes.noExample): OtherBlock {
  return { ...common, kind: 'other', reason, cause };
}

/** The last paragraphs before a block, as one text. */
export function lastParagraphs({ prose }: Block, amount: number): string {
  return prose.split('\n').slice(-amount).join(' ').replaceAll('’', "'");
}

export function lastSentence(block: Block): string {
  return (
    lastParagraphs(block, 1)
      .split(/(?<=[.!?])\s+(?=\p{Lu})/u)
      .at(-1) ?? ''
  );
}

/** Whether a reader would expect a block to be checked. */
export function isExample(example: Example): boolean {
  return example.kind !== 'other' || example.outputOf !== undefined || example.divergence !== undefined;
}
