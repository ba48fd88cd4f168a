import type { OutputPosition } from '../../../core/diagnostic.ts';
import { typosBetween } from '../../../core/nearest.ts';
import { linesOf } from '../../../core/text.ts';
import { isStandard } from '../../../examples/go-syntax/source.ts';
import { excerptOf } from '../../compare/go-output.ts';
import type { Compilation } from '../../facts.ts';
import type { Execution } from '../../sandbox/shell.ts';

/** Go files that are compiled together, and the way to give them to the go command. */
export interface Unit {
  /** Runs go in their folder, with flags and then the files or their package. */
  go(verb: string, ...flags: string[]): Promise<Execution>;
  hasTests: boolean;
  /** Its go command runs outside the sandbox, and so takes this machine's paths. */
  isOnHost?: boolean;
}

export interface HostUnit extends Unit {
  folder: string;
}

export interface CompilerResult extends Execution {
  /** The names of the files that Go really compiled. */
  compiled: string[];
  /** The imports that the go command could not find. */
  missing: string[];
}

export interface CompileSettings {
  /** Finds the blocks that lines of Go's output are about. */
  positionsIn(output: string): OutputPosition[];
  /** The modules in which a missing package is the page's mistake. */
  ownModules(): Promise<string[]>;
  isVetted: boolean;
  /** What the compiler has said, if it has been asked already. */
  result?: CompilerResult;
}

/** Compiles and vets a unit, whether it is a block's own program or a folder of the page's files. */
export async function compileUnit(unit: Unit, settings: CompileSettings): Promise<Compilation> {
  const { positionsIn, ownModules, isVetted } = settings;
  const { status, output, missing } = settings.result ?? (await compile(unit));
  if (status === 0) {
    const vetted = isVetted ? await unit.go('vet') : undefined;
    return { ...compiled, vet: vetted?.status ? positionsIn(vetted.output) : undefined };
  }
  const own = missing.length > 0 ? await ownModules() : [];
  const missesOwnPackage = missing.some((path) => isOwnPackage(path, own));
  return { isCompiled: false, output: excerptOf(output), positions: positionsIn(output), missing, missesOwnPackage };
}

/** The compilation of files in which Go found nothing wrong. */
export const compiled: Compilation = { isCompiled: true, output: [], positions: [], missing: [] };

/** Compiles without linking, so that one file of a program, or a library, can pass. */
export async function compile(unit: Unit): Promise<CompilerResult> {
  const { go, hasTests } = unit;
  const format = '{{range .GoFiles}}file {{.}}\n{{end}}{{range .CgoFiles}}file {{.}}\n{{end}}';
  const execution = await go('list', '-export', ...(hasTests ? ['-test'] : []), '-f', format);
  const lines = linesOf(execution.output);
  return {
    ...execution,
    // A package with tests is compiled twice, and says everything twice.
    output: [...new Set(lines.filter((line) => line && !line.startsWith('file ')))].join('\n'),
    compiled: execution.status === 0 ? lines.flatMap((line) => /^file (.*)/.exec(line)?.[1] ?? []) : [],
    missing: execution.status === 0 ? [] : await missingPackages(unit),
  };
}

async function missingPackages({ go, hasTests }: Unit): Promise<string[]> {
  const format = '{{if and .Error .DepOnly (not .Name)}}missing {{.ImportPath}}{{end}}';
  const { output } = await go('list', '-e', '-deps', ...(hasTests ? ['-test'] : []), '-f', format);
  return linesOf(output).flatMap((line) => /^missing (.*)/.exec(line)?.[1] ?? []);
}

/** Whether a package would have to be in the standard library or in one of some modules, or is a typo of one there. */
export function isOwnPackage(importPath: string, modulePaths: string[]): boolean {
  const startOf = (module: string): string => importPath.split('/').slice(0, module.split('/').length).join('/');
  return isStandard(importPath) || modulePaths.some((module) => typosBetween(startOf(module), module) <= 1);
}
