/** Why something was not checked, in words that blocks with the same cause share, and what would have it checked. */
export interface Cause {
  what: string;
  help: string;
  /** The packages or `path@version`s that a `modules` line would have to provide. */
  imports?: string[];
  /** What is lacking, to be named beside each place. */
  subject?: string;
  /** The project does not load. */
  project?: ProjectTrouble;
  /** Nothing is amiss: it is no example, or none for this system. */
  isHarmless?: boolean;
}

export interface ProjectTrouble {
  /** Its go.mod or go.work. */
  label: string;
  /** In Go's words. */
  reason: string;
  /** It is a git ref, which nobody can mend. */
  isFixed: boolean;
}

/** A cause, and how it applies to one block. */
export interface Reason {
  note: string;
  cause: Cause;
}

export function lacksModules(imports: string[]): Cause {
  return {
    what: 'Packages that nothing provides',
    help: 'List their modules in docproof.json, or pass --network.',
    imports,
  };
}

export function lacksProject({ label, isFixed }: Omit<ProjectTrouble, 'reason'>, reason: string): Cause {
  const help = 'See that go build works there, or put "project": false in docproof.json.';
  return { what: 'Blocks that need a project which does not load', help, project: { label, isFixed, reason } };
}

export function lacksProgram(subject: string): Cause {
  return {
    what: 'Programs that are missing',
    help: 'Install them, or put their folder under "tools" in docproof.json.',
    subject,
  };
}

export function lacksFile(subject: string): Cause {
  return {
    what: 'Files or directories that the page does not make',
    help: 'Make them in a block marked hidden: file=PATH, or console.',
    subject,
  };
}

export function varies(wildcard?: string): Cause {
  return {
    what: 'Output that varies',
    help: 'Write [..] for the text that varies, or ... for whole lines.',
    subject: wildcard,
  };
}

export function hasPlaceholder(subject: string): Cause {
  return { what: 'Commands with a placeholder', help: 'Write a real value, or mark the block ignore.', subject };
}

export const causes = {
  network: { what: 'Commands that need the network', help: 'Pass --network.' },
  sandbox: { what: 'Blocks that need a sandbox', help: 'Pass --sandbox preferred, or --no-run.' },
  server: {
    what: 'Calls to a server that the page does not start',
    help: 'Start it in a block marked "console background".',
  },
  machine: {
    what: "Commands that show the reader's machine or its programs",
    help: 'Write [..] for what differs, or mark the block ignore.',
  },
  system: { what: 'Commands that manage a machine', help: 'Mark the block console to run it, or ignore.' },
  interactive: {
    what: 'Commands that need a person',
    help: 'Give typed input with stdin="…", or mark the block ignore.',
  },
  endless: { what: 'Commands that do not end', help: 'Mark the block "console background", or give it timeout=5m.' },
  unplaced: { what: 'Edits without an exact place', help: 'Mark the block "go file=PATH merge" or "diff file=PATH".' },
  inWords: {
    what: 'Steps after a command that only the prose gives',
    help: 'Put it in a block, which may be marked hidden.',
  },
  earlierFailure: { what: 'Steps after a failure', help: 'Mend that failure.' },
  noPrompt: { what: 'Commands without a prompt, on a page that builds nothing', help: 'Start each with "$ ".' },
  notGo: { what: 'Blocks marked go that are not Go', help: 'Mark them console or text.' },
  tooLarge: { what: "Blocks beyond the type checker's limits", help: 'Split them, or mark them ignore.' },
  brokenPackage: {
    what: 'Blocks that import a package which does not compile',
    help: 'See that go build works for it.',
  },
  otherBuild: {
    what: 'Code for another platform or build',
    help: 'Give the page or its version an "env" with GOOS, GOEXPERIMENT or GOFLAGS=-tags=NAME.',
  },
  guess: {
    what: 'Fragments that do not fit what their names mean elsewhere',
    help: 'Declare or import the name in the block.',
  },
  announced: {
    what: 'Errors that the page announces and does not name',
    help: "Show the compiler's message, or mark the block compile_fail.",
  },
  notCompared: {
    what: 'Output of code that could not be run',
    help: 'Declare all that the code uses, in its own block.',
  },
  valuesWithoutSandbox: {
    what: 'Values in comments, which are run only in a sandbox',
    help: 'Check on Linux, with bubblewrap.',
  },
  illustratedOutput: { what: 'Output of code that prints nothing', help: 'Print the value in the block.' },
  turnedDown: { what: 'with findings that are no errors here', help: '', isHarmless: true },
  outdated: { what: 'code for an earlier version', help: '', isHarmless: true },
  otherSystem: { what: 'for other systems', help: '', isHarmless: true },
  noExample: { what: 'neither Go nor commands', help: '', isHarmless: true },
} satisfies Record<string, Cause>;

/** Something that a reader has done and docproof has not, or not surely in the same way. */
export interface Divergence extends Reason {
  /**
   * What it could explain. `code`: whatever the page's programs do. `names`: only that those names are undefined.
   * `files`: what needed its effect. `place`: anything, as the directory or a variable is not the reader's.
   */
  reach: 'code' | 'names' | 'files' | 'place';
  /** The name of the file that it is about. Writing all of that file anew ends the doubt. */
  file?: string;
  /** All that the code in doubt declares or imports, where that is known. */
  names?: string[];
  /** The code itself, where it is only a guess that the reader has used it. */
  code?: string;
}

/** The entry of `modules` that provides a package, as far as its path tells. `@latest` finds the rest. */
function moduleEntryFor(wanted: string): string {
  const [path = '', version = ''] = wanted.replace(/\/\.\.\./, '').split('@');
  const root = /^(?:github\.com|gitlab\.com|bitbucket\.org|golang\.org)\//.exec(path)?.[0];
  const depth = root ? 3 + Number(/^v\d+$/.test(path.split('/')[3] ?? '')) : undefined;
  return `${path.split('/').slice(0, depth).join('/')}@${/^v\d+\.\d+\.\d/.test(version) ? version : 'latest'}`;
}

/** What to do about a cause. For missing packages that is the very line for docproof.json. */
export function helpFor({ help, imports }: Cause, most = Infinity): string {
  if (!imports) return help;
  const entries = [...new Set(imports.map(moduleEntryFor))];
  const pinned = entries.filter(
    (entry) =>
      !entry.endsWith('@latest') || !entries.some((each) => each !== entry && each.startsWith(entry.slice(0, -6))),
  );
  const isBelowAnother = (entry: string): boolean =>
    pinned.some((each) => entry.startsWith(`${each.split('@')[0]}/`) && !/\/v\d+@/.test(entry));
  const wanted = pinned.filter((entry) => !isBelowAnother(entry));
  const shown = wanted.slice(0, most).map((entry) => `"${entry}"`);
  return `Add to docproof.json: "modules": [${shown.join(', ')}]${wanted.length > most ? `, and ${wanted.length - most} more` : ''}`;
}
