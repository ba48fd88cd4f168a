import type { LoadContext } from '../../go/load-contexts.ts';

export interface GoFile {
  name: string;
  text: string;
}

/** Where an included Go file lies, so that Go compiles it there, with its package and its own module. */
export interface CompileContext {
  /** How the go command is run in the file's folder. */
  load: LoadContext;
  /** What the go command is given: the package, or the file where that stands alone. None if it is for another build. */
  target: string | undefined;
  /** The Examples that the page shows, and that have an output. */
  examples: string[];
  /** The files that it may read when it runs. */
  data: GoFile[];
  /** Covers the code of its module. */
  key: string;
}

/** How sure it is that a program has all that its block needs. */
export interface ProgramOrigin {
  /** It is one file of a command, so it may lack what other files declare. */
  isTentative?: boolean;
  /** It is an included file, compiled where it lies. */
  isIncluded?: boolean;
  /** The type checker found nothing wrong with the block. */
  passedTypes?: boolean;
  /** The block leaves code out, and uses names that nothing declares. */
  hasUnknownNames?: boolean;
}

/** The files that are compiled for a Go block. */
export interface Program extends ProgramOrigin {
  /** The block's own file comes first. */
  files: GoFile[];
  runs?: boolean;
  /** The user's go command compiles them, outside the sandbox. */
  isOnHost?: boolean;
  /** Where an included file lies. */
  context?: CompileContext;
}
