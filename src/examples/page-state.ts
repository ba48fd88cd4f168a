import type { Block } from '../page/types.ts';
import { type Cause, causes } from './causes.ts';
import type { Example, OtherBlock } from './types.ts';
import type { Workspace } from './workspace.ts';

/** The fields that every kind of example has before its block is classified. */
export type ExampleBase = Pick<Example, 'block' | 'index' | 'flags' | 'inferred'>;

/** The state of `readExamples` while it goes through a page's blocks in order. */
export interface PageState {
  blocks: Block[];
  /** The examples of the blocks that have been read so far. */
  examples: Example[];
  workspace: Workspace;
  /** The page makes Go code and has commands that build it, or continues one that does. */
  builds: boolean;
  /** The page marks its files with `file=`, so a plain `go` block is not a file. */
  marksFiles: boolean;
  /** The words of all commands on the page. */
  commandWords: Set<string>;
}

export function other(base: ExampleBase, reason: string, cause: Cause = causes.noExample): OtherBlock {
  return { ...base, kind: 'other', reason, cause };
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
