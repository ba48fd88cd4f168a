import { posix } from 'node:path';
import { isPassedOver } from './go-folders.ts';
import { absolutePath, goPathOf, goSetting, moduleRootOf, modulesIn, type Workspace } from './workspace.ts';

export interface GoCommand {
  verb: string;
  flags: string[];
  /** Packages, patterns or files. */
  targets: string[];
  programArguments: string[];
}

const takesValue = new RegExp(
  `^--?(${`o C p asmflags buildmode compiler covermode coverpkg exec gccgoflags gcflags installsuffix ldflags mod modfile overlay
  pgo pkgdir tags toolexec vettool bench benchtime blockprofile blockprofilerate count coverprofile cpu cpuprofile fuzz
  fuzzminimizetime fuzztime list memprofile memprofilerate mutexprofile mutexprofilefraction outputdir parallel run
  shuffle skip timeout trace vet`.replace(/\s+/g, '|')})$`,
);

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

export function usesGoPath(workspace: Workspace): boolean {
  return goSetting(workspace, 'GO111MODULE') === 'off';
}

/** Returns each import path prefix that leads into the workspace, with its folder, longest first. */
export function importRoots(workspace: Workspace): [prefix: string, folder: string][] {
  if (usesGoPath(workspace)) return [['', `${goPathOf(workspace)}/src`]];
  return modulesIn(workspace).sort(([a], [b]) => b.length - a.length);
}

function folderOfImport(importPath: string, roots: [prefix: string, folder: string][]): string | undefined {
  const root = roots.find(([prefix]) => prefix === '' || `${importPath}/`.startsWith(`${prefix}/`));
  return root && posix.join(root[1], importPath.slice(root[0].length));
}

function goFilesIn(folder: string | undefined, workspace: Workspace, withTests: boolean): string[] {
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
    const isMatched = (path: string): boolean =>
      path.startsWith(`${folder}/`) &&
      !isPassedOver(path.slice(folder?.length)) &&
      moduleRootOf(workspace, path) === moduleRootOf(workspace, folder ?? '/');
    const below = name === target ? [] : [...workspace.directories].filter(isMatched);
    return [folder, ...below].flatMap((each) => goFilesIn(each, workspace, withTests));
  });
}
