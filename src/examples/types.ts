import type { Block, Flags } from '../page/types.ts';
import type { Fragment } from './fragments.ts';
import type { RunComment } from './gfmrun.ts';
import type { OutputComment } from './go-syntax/output-comment.ts';
import type { Workspace } from './workspace.ts';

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
}

interface Common {
  block: Block;
  index: number;
  flags: Flags;
  /** The page has no info string for it. */
  inferred: boolean;
  /** Why it is taken for what it is, or why for nothing. */
  reason: string;
}

export interface FileExample extends Common {
  kind: 'file';
  /** As the shell will expand it. */
  path: string;
  text: string;
  /** Where it lands, if that can be told without running the page. */
  tracedPath?: string;
  /** The text that it replaces. */
  previous?: string;
  /** With the file in it. */
  workspace: Workspace;
}

/** A block that the reader puts into a file by hand, and that docproof could not place. */
export interface MissedEdit {
  /** Absent if it is on an earlier page. */
  line?: number;
  /** The file that it probably goes into. */
  file?: string;
}

export interface TranscriptExample extends Common {
  kind: 'transcript';
  steps: Step[];
  /** The workspace as each step finds it. */
  workspaces: Workspace[];
  /** Where the prose says that the reader is, if the commands have not gone there. */
  directory?: { path: string; stays: boolean };
  missedEdit?: MissedEdit;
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
  expected?: Partial<OutputComment> & Pick<OutputComment, 'lines' | 'unordered'>;
  /** What the type checker is given. */
  fragment: Fragment;
  runComment?: RunComment;
  workspace: Workspace;
}

export interface OtherBlock extends Common {
  kind: 'other';
  /** It looks like Go, so readers may wonder whether it was checked. */
  isGo: boolean;
  /** It holds commands that are not run. */
  isCommands?: boolean;
}

/** What the page shows, Copy takes, the checker runs and the playground opens. */
export type Example = FileExample | TranscriptExample | GoExample | OtherBlock;
