import type { Block, Flags } from '../page/types.ts';
import type { Shortfall } from './assemble/completed.ts';
import type { Hunk } from './assemble/patch.ts';
import type { Cause, Divergence, Reason } from './causes.ts';
import type { Fragment } from './fragments.ts';
import type { RunComment } from './gfmrun.ts';
import type { OutputComment } from './go-syntax/output-comment.ts';
import type { Workspace } from './workspace.ts';

/** A block of its own that shows what a command or a program prints. */
export interface OutputBlock {
  index: number;
  /** Only the prose says so. */
  isGuess: boolean;
  flags: Pick<Flags, 'exact' | 'unordered'>;
}

/** What a program is to print: by a comment, a block of output, or with no `start` a `.out` file. */
export interface Expected extends Partial<OutputComment> {
  lines: string[];
  unordered: boolean;
  outputBlock?: OutputBlock;
  /** The words with which the prose says that the reader's output may be another. */
  mayDiffer?: string;
}

/** One command of a transcript. Its numbers count the lines of the block's text from 0; ends are exclusive. */
export interface Step {
  /** What bash runs and Copy takes: without prompts, and with `cat > f` … `^D` as a heredoc. */
  command: string;
  output: string[];
  /** `# ` lines before the next command: its comment, or else the end of this one's output. */
  remarks?: string[];
  /** From a last line `[N]`. */
  status?: number;
  start: number;
  outputStart: number;
  end: number;
  /** For each line of the command, how many characters are its prompt. */
  promptLengths: number[];
  /** The indentation that the whole transcript has. */
  indent: string;
  /** Where `output` stands, if not here. `outputStart` then counts that block's lines. */
  outputBlock?: OutputBlock;
  /** What is run in its place. */
  adapted?: string;
  /** Why it is not run. */
  skip?: Reason;
  /** It keeps its terminal: for good, until `^C`, or if it turns out to be a server. */
  terminal?: 'background' | 'interrupted' | 'mayServe';
  /** What the reader types into it. */
  stdin?: string;
  /** Its program reads the terminal. */
  awaitsInput?: boolean;
  /** The words with which the prose says that the reader's output may be another. */
  mayDiffer?: string;
}

interface Common {
  block: Block;
  index: number;
  flags: Flags;
  /** The page has no info string for it. */
  inferred: boolean;
  /** Why it is taken for what it is, or why for nothing. */
  reason: string;
  divergence?: Divergence;
}

export interface FileExample extends Common {
  kind: 'file';
  /** As the shell will expand it. */
  path: string;
  /** After an edit, the whole file. */
  text: string;
  /** Present if the block is only a piece of the file, or a diff. */
  edit?: {
    /** Other ways in which the file may read, for the compiler to choose from. */
    alternatives: string[];
    /** It is this block that has more than one place. */
    isAmbiguous: boolean;
    isGuess: boolean;
  };
  /** An edit that the author has marked, which the checker applies to the real file. */
  marked?: { merge: string; instruction: string } | { hunks: Hunk[] };
  /** For a page's completed code: where the steps before it come to something else. */
  shortfalls?: Shortfall[];
  /** The words with which the page says that it does not compile. */
  mayFail?: string;
  /** From a block of output that follows it. */
  expected?: Expected;
  /** Where it lands, if that can be told without running the page. */
  tracedPath?: string;
  /** The text that it replaces. */
  previous?: string;
  /** With the file in it. */
  workspace: Workspace;
}

export interface TranscriptExample extends Common {
  kind: 'transcript';
  steps: Step[];
  /** The workspace as each step finds it. */
  workspaces: Workspace[];
  /** Where the prose says that the reader is, if the commands have not gone there. */
  directory?: { path: string; stays: boolean };
  /** A line of text that comes before any command. */
  strayLine?: number;
}

export interface GoExample extends Common {
  kind: 'go';
  /** The whole program, with the parts that an include hides. */
  source: string;
  /** The name of the file that it is compiled as. */
  name: string;
  /** What is asked of it. */
  goal: 'skip' | 'parse' | 'compile' | 'vet' | 'run';
  expected?: Expected;
  /** What the type checker is given. */
  fragment: Fragment;
  runComment?: RunComment;
  workspace: Workspace;
}

export interface OtherBlock extends Common {
  kind: 'other';
  /** It holds commands that are not run. */
  isCommands?: boolean;
  cause: Cause;
  /** The index of the block whose output it shows. */
  outputOf?: number;
}

/** What the page shows, Copy takes, the checker runs and the playground opens. */
export type Example = FileExample | TranscriptExample | GoExample | OtherBlock;
