import type { Block, Flags } from '../page/types.ts';
import type { StepMismatch } from './assemble/completed.ts';
import type { Hunk } from './assemble/patch.ts';
import type { Cause, Divergence, Reason } from './causes.ts';
import type { Fragment } from './fragments.ts';
import type { RunComment } from './gfmrun.ts';
import type { OutputComment } from './go-syntax/output-comment.ts';
import type { Workspace } from './workspace.ts';

/** A block of its own that shows what a command or a program prints. */
export interface OutputBlock {
  index: number;
  /** The block is not marked `output`; only the prose suggests that it is. */
  isGuess: boolean;
  flags: Pick<Flags, 'exact' | 'unordered'>;
}

/**
 * The output that a program must print. It comes from a comment, a block of output or, if `start` is absent, a `.out`
 * file.
 */
export interface Expected extends Partial<OutputComment> {
  lines: string[];
  unordered: boolean;
  outputBlock?: OutputBlock;
  /** The words with which the prose says that the reader's output may differ. */
  mayDiffer?: string;
}

/** One command of a transcript. Its numbers count the lines of the block's text from 0; ends are exclusive. */
export interface Step {
  /** What bash runs and Copy takes: without prompts, and with `cat > f` … `^D` as a heredoc. */
  command: string;
  output: string[];
  /**
   * The `# ` lines before the next command. They are either a comment on that command, or the end of this one's output.
   */
  trailingComments?: string[];
  /** The expected exit status, from a last line `[N]`. */
  status?: number;
  start: number;
  outputStart: number;
  end: number;
  /** For each line of the command, how many characters are its prompt. */
  promptLengths: number[];
  /** The indentation that the whole transcript has. */
  indent: string;
  /** The separate block that `output` comes from, if any. `outputStart` then counts that block's lines. */
  outputBlock?: OutputBlock;
  /** The command to run instead, with the author's home replaced by the reader's. */
  adapted?: string;
  /** Why the command is not run. */
  skip?: Reason;
  /** The command keeps its terminal: for good, until `^C`, or only if it turns out to be a server. */
  terminal?: 'background' | 'interrupted' | 'mayServe';
  /** What the reader types into the command. */
  stdin?: string;
  /** The program that the command starts reads standard input. */
  awaitsInput?: boolean;
  /** The words with which the prose says that the reader's output may differ. */
  mayDiffer?: string;
}

interface ExampleBase {
  block: Block;
  index: number;
  flags: Flags;
  /** The block's role was inferred, because no info string states it. */
  inferred: boolean;
  /** Why the block was classified as it was, in words for the user. */
  reason: string;
  divergence?: Divergence;
}

export interface FileExample extends ExampleBase {
  kind: 'file';
  /** The file's path, in which the shell has yet to expand `~` and variables. */
  path: string;
  /** The file's text. For an edit, it is the whole file after the edit. */
  text: string;
  /** Present if the block is only a piece of the file, or a diff. */
  edit?: {
    /** Other texts that the file may have after the edit. Compiling them decides. */
    alternatives: string[];
    /** This block, and not only an earlier one, fits the file in several positions. */
    isAmbiguous: boolean;
    isGuess: boolean;
  };
  /** An edit that the author has marked, which the checker applies to the real file. */
  marked?: { merge: string; instruction: string } | { hunks: Hunk[] };
  /** For a page's completed code: how it differs from the result of the steps before it. */
  stepMismatches?: StepMismatch[];
  /** The words with which the page says that the file does not compile. */
  mayFail?: string;
  /** The program's expected output, from a block of output that follows the file. */
  expected?: Expected;
  /** The file's absolute path, if that can be told without running the page. */
  tracedPath?: string;
  /** The file's text before this block overwrote it. */
  previous?: string;
  /** The workspace after the file has been written. */
  workspace: Workspace;
}

export interface TranscriptExample extends ExampleBase {
  kind: 'transcript';
  steps: Step[];
  /** The workspace before each step. */
  workspaces: Workspace[];
  /** The directory in which the prose says to run the commands, if earlier commands have not gone there. */
  directory?: { path: string; stays: boolean };
  /** A line of text that comes before any command. */
  strayLine?: number;
}

export interface GoExample extends ExampleBase {
  kind: 'go';
  /** The whole program, with the parts that an include hides. */
  source: string;
  /** The file name under which the block is compiled. */
  name: string;
  /** How far the block must get to pass. */
  goal: 'skip' | 'parse' | 'compile' | 'vet' | 'run';
  expected?: Expected;
  /** What the type checker is given. */
  fragment: Fragment;
  runComment?: RunComment;
  workspace: Workspace;
}

export interface OtherBlock extends ExampleBase {
  kind: 'other';
  /** The block holds commands, which are not run. */
  isCommands?: boolean;
  cause: Cause;
  /** The index of the block whose output this one shows. */
  outputOf?: number;
}

/** A classified block: what the page shows, Copy takes, the checker runs and the playground opens. */
export type Example = FileExample | TranscriptExample | GoExample | OtherBlock;
