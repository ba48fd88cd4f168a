import { isLeftOut } from '../examples/go-syntax/platform.ts';
import { importsOf, packageOf } from '../examples/go-syntax/source.ts';
import type { Program, ProgramFile, Target } from './program.ts';

/** Something that the go command would refuse before compiling. */
export class BuildRefusal extends Error {
  readonly location: { path: string; line: number } | undefined;

  constructor(message: string, location?: { path: string; line: number }) {
    super(message);
    this.location = location;
  }
}

export interface LocalPackage {
  importPath: string;
  folder: string;
  language: string;
  files: ProgramFile[];
}

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/'));
export const isTestFile = ({ path }: ProgramFile): boolean => path.endsWith('_test.go');

/** The package of a target, with its test files. */
export function packageAt({ files, roots, language }: Program, { folder, files: named }: Target): LocalPackage {
  const root = roots
    .filter((each) => `${folder}/`.startsWith(`${each.folder}/`))
    .sort((a, b) => b.folder.length - a.folder.length)[0];
  const isOwn = (file: ProgramFile): boolean =>
    named
      ? named.includes(file.path)
      : folderOf(file.path) === folder && file.path.endsWith('.go') && !isLeftOut(file.path, file.text);
  const importPath =
    root && !named ? (root.prefix + folder.slice(root.folder.length)).replace(/^\//, '') : 'command-line-arguments';
  return {
    importPath,
    folder,
    language: root?.language ?? language,
    files: files.filter(isOwn).sort((a, b) => (a.path < b.path ? -1 : 1)),
  };
}

export function withoutTests(local: LocalPackage): LocalPackage {
  return { ...local, files: local.files.filter((file) => !isTestFile(file)) };
}

/** Splits a package as `go test` does: the package with its internal tests, and the external `_test` package. */
export function testPackagesOf(local: LocalPackage): LocalPackage[] {
  const isOutside = (file: ProgramFile): boolean =>
    isTestFile(file) && packageOf(file.text)?.endsWith('_test') === true;
  const inside = { ...local, files: local.files.filter((file) => !isOutside(file)) };
  return [inside, { ...local, importPath: `${local.importPath}_test`, files: local.files.filter(isOutside) }].filter(
    ({ files }) => files.length > 0,
  );
}

export interface BuildOrder {
  /** The example's own packages, each after those that it imports. */
  locals: LocalPackage[];
  /** The packages that must be shipped precompiled with the site. */
  shipped: string[];
}

/** Returns the packages that must be compiled for `tops`, in order. One of `tops` may import an earlier one. */
export function buildOrder(
  program: Program,
  tops: LocalPackage[],
  isShipped: (importPath: string) => boolean,
): BuildOrder {
  const locals = new Map<string, LocalPackage>();
  const shipped = new Set(['runtime']);
  const visit = (local: LocalPackage, importers: string[]): void => {
    for (const file of local.files) {
      for (const { path: imported, line } of importsOf(file.text)) {
        const refuse = (message: string): BuildRefusal => new BuildRefusal(message, { path: file.path, line });
        if (imported === 'unsafe') continue;
        const found = locals.get(imported) ?? findLocal(program, imported);
        if (!found && !isShipped(imported)) {
          throw refuse(`package ${imported} is not shipped with this site, so it cannot be imported here`);
        }
        const owner = found && /^(.*)\/internal(\/|$)/.exec(found.folder)?.[1];
        if (owner && !`${local.folder}/`.startsWith(`${owner}/`)) {
          throw refuse(`use of internal package ${imported} not allowed`);
        }
        if ([...importers, local.importPath].includes(imported)) throw refuse('import cycle not allowed');
        if (!found) shipped.add(imported);
        else if (!locals.has(imported)) visit(found, [...importers, local.importPath]);
      }
    }
    locals.set(local.importPath, local);
  };
  for (const top of tops) visit(top, []);
  return { locals: [...locals.values()], shipped: [...shipped] };
}

function findLocal(program: Program, importPath: string): LocalPackage | undefined {
  const root = program.roots.find(({ prefix }) => prefix === '' || `${importPath}/`.startsWith(`${prefix}/`));
  const folder = root && `${root.folder}/${importPath.slice(root.prefix.length)}`.replace('//', '/').replace(/\/$/, '');
  const local = folder ? withoutTests(packageAt(program, { folder })) : undefined;
  return local?.files.length ? { ...local, importPath } : undefined;
}
