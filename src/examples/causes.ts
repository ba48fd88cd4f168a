import type { Cause, ProjectTrouble, Reason } from '../core/cause.ts';

export type { Cause, Reason };

export function lacksModules(imports: string[]): Cause {
  return {
    kind: 'missing-modules',
    what: 'Packages that nothing provides',
    help: 'List their modules in docproof.json, or pass --network.',
    imports,
  };
}

export function lacksProject({ label, isFromGit }: Omit<ProjectTrouble, 'reason'>, reason: string): Cause {
  const help = 'See that go build works there, or put "project": false in docproof.json.';
  return {
    kind: 'project',
    what: 'Blocks that need a project which does not load',
    help,
    project: { label, isFromGit, reason },
  };
}

export function lacksProgram(subject: string): Cause {
  return {
    kind: 'missing-program',
    what: 'Programs that are missing',
    help: 'Install them, or put their folder under "tools" in docproof.json.',
    subject,
  };
}

export function lacksFile(subject: string): Cause {
  return {
    kind: 'missing-file',
    what: 'Files or directories that the page does not make',
    help: 'Make them in a block marked hidden: file=PATH, or console.',
    subject,
  };
}

export function varies(wildcard?: string): Cause {
  return {
    kind: 'varying-output',
    what: 'Output that varies',
    help: 'Write [..] for the text that varies, or ... for whole lines.',
    subject: wildcard,
  };
}

export function hasPlaceholder(subject: string): Cause {
  return {
    kind: 'placeholder',
    what: 'Commands with a placeholder',
    help: 'Write a real value, or mark the block ignore.',
    subject,
  };
}

export const causes = {
  network: { kind: 'network', what: 'Commands that need the network', help: 'Pass --network.' },
  sandbox: { kind: 'sandbox', what: 'Blocks that need a sandbox', help: 'Pass --sandbox preferred, or --no-run.' },
  server: {
    kind: 'server',
    what: 'Calls to a server that the page does not start',
    help: 'Start it in a block marked "console background".',
  },
  machine: {
    kind: 'machine',
    what: "Commands that show the reader's machine or its programs",
    help: 'Write [..] for what differs, or mark the block ignore.',
  },
  system: {
    kind: 'system',
    what: 'Commands that manage a machine',
    help: 'Mark the block console to run it, or ignore.',
  },
  interactive: {
    kind: 'interactive',
    what: 'Commands that need a person',
    help: 'Give typed input with stdin="…", or mark the block ignore.',
  },
  endless: {
    kind: 'endless',
    what: 'Commands that do not end',
    help: 'Mark the block "console background", or give it timeout=5m.',
  },
  unplaced: {
    kind: 'unplaced',
    what: 'Edits without an exact place',
    help: 'Mark the block "go file=PATH merge" or "diff file=PATH".',
  },
  inWords: {
    kind: 'in-words',
    what: 'Steps after a command that only the prose gives',
    help: 'Put it in a block, which may be marked hidden.',
  },
  earlierFailure: { kind: 'earlier-failure', what: 'Steps after a failure', help: 'Fix that failure.' },
  noPrompt: {
    kind: 'no-prompt',
    what: 'Commands without a prompt, on a page that builds nothing',
    help: 'Start each with "$ ".',
  },
  notGo: { kind: 'not-go', what: 'Blocks marked go that are not Go', help: 'Mark them console or text.' },
  tooLarge: {
    kind: 'too-large',
    what: "Blocks beyond the type checker's limits",
    help: 'Split them, or mark them ignore.',
  },
  brokenPackage: {
    kind: 'broken-package',
    what: 'Blocks that import a package which does not compile',
    help: 'See that go build works for it.',
  },
  otherBuild: {
    kind: 'other-build',
    what: 'Code for another platform or build',
    help: 'Give the page or its version an "env" with GOOS, GOEXPERIMENT or GOFLAGS=-tags=NAME.',
  },
  guess: {
    kind: 'guess',
    what: 'Fragments that do not fit what their names mean elsewhere',
    help: 'Declare or import the name in the block.',
  },
  announced: {
    kind: 'announced',
    what: 'Errors that the page announces and does not name',
    help: "Show the compiler's message, or mark the block compile_fail.",
  },
  notCompared: {
    kind: 'not-compared',
    what: 'Output of code that could not be run',
    help: 'Declare all that the code uses, in its own block.',
  },
  valuesWithoutSandbox: {
    kind: 'values-without-sandbox',
    what: 'Values in comments, which are run only in a sandbox',
    help: 'Check on Linux, with bubblewrap.',
  },
  illustratedOutput: {
    kind: 'illustrated-output',
    what: 'Output of code that prints nothing',
    help: 'Print the value in the block.',
  },
  downgraded: {
    kind: 'downgraded',
    what: 'with errors that are turned off or only warnings',
    help: '',
    isHarmless: true,
  },
  outdated: { kind: 'outdated', what: 'code for an earlier version', help: '', isHarmless: true },
  otherSystem: { kind: 'other-system', what: 'for other systems', help: '', isHarmless: true },
  noExample: { kind: 'no-example', what: 'neither Go nor commands', help: '', isHarmless: true },
} satisfies Record<string, Cause>;

/**
 * A way in which docproof's workspace may differ from the reader's, because the reader has taken a step that docproof
 * could not take, or not surely in the same way. A later failure that it explains is not the page's.
 */
export interface Divergence extends Reason {
  /**
   * What it can explain. `code`: anything that the page's programs do. `names`: only that `names` are undefined.
   * `files`: the failure of a command that needed its effect. `place`: anything, because the working directory or a
   * variable is not the reader's.
   */
  reach: 'code' | 'names' | 'files' | 'place';
  /** The name of the file that may differ. The divergence ends when the page writes all of that file again. */
  file?: string;
  /** The names that the code in question declares or imports, where they are known. */
  names?: string[];
  /** The code in question, where it is only a guess that the reader has used it. */
  code?: string;
}

/** Whether writing a whole file of this name makes the workspace the reader's again. */
export function isEndedByWriting({ reach, file }: Divergence, name: string): boolean {
  return reach === 'code' && (file ?? name) === name;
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
