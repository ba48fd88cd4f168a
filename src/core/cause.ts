/** Why something was not checked, in words that all blocks with this cause share, and how to have it checked. */
export interface Cause {
  /** Identifies the cause to code, which never compares its words. */
  kind: string;
  what: string;
  help: string;
  /** The packages or `path@version`s that `modules` in docproof.json would have to provide. */
  imports?: string[];
  /** What is missing. The report names it beside the blocks. */
  subject?: string;
  /** Present if the cause is that the project does not load. */
  project?: ProjectTrouble;
  /** Nothing needs doing: the block is no example, or it is for another system. */
  isHarmless?: boolean;
}

export interface ProjectTrouble {
  /** The name of the project's go.mod or go.work, as messages show it. */
  label: string;
  /** What the go command said. */
  reason: string;
  /** The project is a git ref, so nobody can repair it. */
  isFromGit: boolean;
}

/** A cause, with a note on how it applies to one block. */
export interface Reason {
  note: string;
  cause: Cause;
}

/** Names a block of a page, or of a page that it continues. */
export interface BlockId {
  /** Counts the pages that are followed in one workspace, from 0. */
  segment: number;
  block: number;
}
