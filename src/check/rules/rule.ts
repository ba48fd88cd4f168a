import type { Fragment } from '../../examples/fragments.ts';
import type { Project } from '../../go/project.ts';
import type { BlockFacts, GoDiagnostic } from '../../go/type-checker.ts';
import type { CommandRun } from '../collect/run/compare-command.ts';
import type { Lack } from '../collect/run/missing.ts';
import type { StandingDoubt } from '../collect/run/session.ts';
import type { Excuse, Fault } from '../facts.ts';
import type { CommandAction } from '../select/actions.ts';

/** A call of the go command, in a block or in the prose, as it is written. */
export interface GoCall {
  /** Those after `go`. */
  words: string[];
  /** It stands among commands, and so is no English and no `go` statement. */
  isSure: boolean;
  /** What the page says around it. */
  around: string;
  project: Project | undefined;
}

export interface CallFault extends Pick<Fault, 'message' | 'help'> {
  /** A word of the call, and what surely puts it right. */
  respelling?: [written: string, meant: string];
}

/** Reads such a call, and runs nothing. Rules that need types are in Go: see src/go/typecheck/rule.go. */
export interface CallRule {
  name: string;
  find(call: GoCall): CallFault[];
}

export interface ExcuseRule<Facts> {
  name: string;
  excuse(facts: Facts): Omit<Excuse, 'rule'> | undefined;
}

/** A finding of the type checker, in its block. */
export interface CodeFacts {
  finding: GoDiagnostic;
  /** The line that it is on. */
  code: string;
  fragment: Fragment;
  block: BlockFacts;
  /** It is a file that the page replaces before any command runs. */
  isDraft: boolean;
  project: Project | undefined;
}

/** A command that docproof only guessed to be one to run, and that did not do what the page shows. */
export interface CommandFacts {
  step: CommandAction;
  run: CommandRun;
  lack: Lack | undefined;
  divergences: StandingDoubt[];
  /** It calls a program of this machine that the reader may have in another version. */
  isForeign: boolean;
  /** The page shows a word that neither its code nor this run has. */
  inventsWord: boolean;
  /** The page has made no file and no setting yet. */
  hasMadeNothing: boolean;
  /** The words of all of the page's commands. */
  pageWords: string[];
}
