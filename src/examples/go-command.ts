import { posix } from 'node:path';
import { importsOf } from './go-source.ts';
import { absolutePath, goPathOf, modulesIn, type Workspace } from './workspace.ts';

export interface GoCommand {
  verb: string;
  flags: string[];
  /** Packages, patterns or files. */
  targets: string[];
  programArguments: string[];
}

const takesValue =
  /^--?(o|C|run|skip|bench|benchtime|count|tags|ldflags|gcflags|timeout|coverprofile|fuzz|fuzztime|cpu|mod)$/;

/** Reads `go run`, `build`, `install`, `test` and `vet`, and a Go file run as a script. */
export function readGoCommand([program = '', verb = '', ...rest]: string[]): GoCommand | undefined {
  if (program.includes('/') && program.endsWith('.go')) {
    return { verb: 'run', flags: [], targets: [program], programArguments: verb === '' ? rest : [verb, ...rest] };
  }
  if (program !== 'go' || !/^(run|build|install|test|vet)$/.test(verb)) return undefined;
  const command: GoCommand = { verb, flags: [], targets: [], programArguments: [] };
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [first] = command.targets;
    if (verb === 'run' && first !== undefined && !(first.endsWith('.go') && word.endsWith('.go'))) {
      return { ...command, programArguments: [word, ...rest] };
    }
    if (word.startsWith('-')) command.flags.push(takesValue.test(word) ? `${word}=${rest.shift()}` : word);
    else command.targets.push(word);
  }
  return command;
}

export function usesGoPath({ variables }: Workspace): boolean {
  return variables.GO111MODULE === 'off';
}

/** Each import path prefix that leads into the workspace, with its folder. The longest comes first. */
export function importRoots(workspace: Workspace): [prefix: string, folder: string][] {
  if (usesGoPath(workspace)) return [['', `${goPathOf(workspace)}/src`]];
  return modulesIn(workspace).sort(([a], [b]) => b.length - a.length);
}

function folderOfImport(importPath: string, roots: [prefix: string, folder: string][]): string | undefined {
  const root = roots.find(([prefix]) => prefix === '' || `${importPath}/`.startsWith(`${prefix}/`));
  return root && posix.join(root[1], importPath.slice(root[0].length));
}

export function goFilesIn(folder: string | undefined, workspace: Workspace, withTests: boolean): string[] {
  const isBuilt = (path: string): boolean => path.endsWith('.go') && (withTests || !path.endsWith('_test.go'));
  return [...workspace.files.keys()].filter((path) => posix.dirname(path) === folder && isBuilt(path));
}

/** The files that a command names, through its packages and patterns. */
export function filesNamedBy({ verb, targets }: GoCommand, workspace: Workspace): string[] {
  const withTests = verb === 'test' || verb === 'vet';
  return (targets.length > 0 ? targets : ['.']).flatMap((target) => {
    if (target.endsWith('.go')) return absolutePath(workspace, target) ?? [];
    const name = target.replace(/\/\.\.\.$/, '');
    const folder = /^[./~]/.test(name) ? absolutePath(workspace, name) : folderOfImport(name, importRoots(workspace));
    const below = name === target ? [] : [...workspace.directories].filter((path) => path.startsWith(`${folder}/`));
    return [folder, ...below].flatMap((each) => goFilesIn(each, workspace, withTests));
  });
}

/** Some files, and those of every package of the workspace that they import. */
export function withImportedFiles(files: string[], workspace: Workspace): string[] {
  const roots = importRoots(workspace);
  const found = new Set(files);
  for (const file of found) {
    for (const { path } of importsOf(workspace.files.get(file)?.text ?? '')) {
      for (const imported of goFilesIn(folderOfImport(path, roots), workspace, false)) found.add(imported);
    }
  }
  return [...found];
}
