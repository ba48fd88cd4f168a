import { typosBetween } from '../../../core/nearest.ts';
import { linesOf } from '../../../core/text.ts';
import { isStandard } from '../../../examples/go-syntax/source.ts';
import type { Execution } from '../../sandbox/shell.ts';

export interface GoFile {
  name: string;
  text: string;
}

/** Go files that are compiled together, and the way to give them to the go command. */
export interface Unit {
  /** Runs go in their folder, with flags and then the files or their package. */
  go(verb: string, ...flags: string[]): Promise<Execution>;
  hasTests: boolean;
  /** The paths that it is given are this machine's, and not the sandbox's. */
  isOnHost?: boolean;
}

export interface HostUnit extends Unit {
  folder: string;
}

export interface Compilation extends Execution {
  /** The names of the files that Go really compiled. */
  compiled: string[];
}

/** Compiles without linking, so that one file of a program, or a library, can pass. */
export async function compile({ go, hasTests }: Unit): Promise<Compilation> {
  const format = '{{range .GoFiles}}file {{.}}\n{{end}}{{range .CgoFiles}}file {{.}}\n{{end}}';
  const execution = await go('list', '-export', ...(hasTests ? ['-test'] : []), '-f', format);
  const lines = linesOf(execution.output);
  return {
    ...execution,
    // A package with tests is compiled twice, and says everything twice.
    output: [...new Set(lines.filter((line) => line && !line.startsWith('file ')))].join('\n'),
    compiled: execution.status === 0 ? lines.flatMap((line) => /^file (.*)/.exec(line)?.[1] ?? []) : [],
  };
}

/** The imports that the go command cannot find. */
export async function missingPackages({ go, hasTests }: Unit): Promise<string[]> {
  const format = '{{if and .Error .DepOnly (not .Name)}}missing {{.ImportPath}}{{end}}';
  const { output } = await go('list', '-e', '-deps', ...(hasTests ? ['-test'] : []), '-f', format);
  return linesOf(output).flatMap((line) => /^missing (.*)/.exec(line)?.[1] ?? []);
}

/** Whether a package would have to be in the standard library or in one of some modules, or is a slip for one there. */
export function isOwnPackage(importPath: string, modulePaths: string[]): boolean {
  const startOf = (module: string): string => importPath.split('/').slice(0, module.split('/').length).join('/');
  return isStandard(importPath) || modulePaths.some((module) => typosBetween(startOf(module), module) <= 1);
}
