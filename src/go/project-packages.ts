import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { groupBy } from '../core/collections.ts';
import { messageOf } from '../core/diagnostic.ts';
import { isWithin, relativePath } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { isPassedOver, isSample } from '../examples/go-folders.ts';
import { packageOf } from '../examples/go-syntax/source.ts';
import { cacheFolder, displaceSiblings } from './cached-folder.ts';
import type { Project } from './project.ts';
import { parseJsonStream } from './requirements.ts';
import { contextFor, type UserGo } from './user-go.ts';

const fileLists = ['GoFiles', 'CgoFiles', 'CFiles', 'CXXFiles', 'HFiles', 'SFiles', 'SysoFiles', 'EmbedFiles'] as const;

interface Listed extends Partial<Record<(typeof fileLists)[number], string[]>> {
  ImportPath: string;
  Name?: string;
  Dir?: string;
  Export?: string;
  Standard?: boolean;
  DepOnly?: boolean;
  Error?: { Err: string };
  DepsErrors?: { Err: string }[];
}

/** What the go command says of some of the project's packages, and of all that they import. */
export interface Loaded {
  /** A hash that changes whenever the code of these packages does. */
  key: string;
  /** Go's error message, if one of the packages exists but does not build. */
  trouble: string | undefined;
  commands: string[];
  /** The files that the packages need but git ignores. */
  ignored: [path: string, content: Buffer][];
}

export async function loadPackages(paths: string[], project: Project, go: UserGo): Promise<Loaded> {
  const fields = ['ImportPath', 'Name', 'Dir', 'Export', 'Standard', 'DepOnly', 'Error', 'DepsErrors', ...fileLists];
  const listed: Listed[] = [];
  for (const [context, own] of groupBy(paths, (path) => contextFor([path], go))) {
    try {
      listed.push(
        ...parseJsonStream<Listed>(
          await go.run(context, ['list', '-e', '-export', '-deps', `-json=${fields}`, '--', ...own]),
        ),
      );
    } catch (error) {
      return { key: '', trouble: messageOf(error), commands: [], ignored: [] };
    }
  }
  const asked = listed.filter(({ DepOnly }) => !DepOnly);
  const broken = asked.find(({ Name, Export, GoFiles, CgoFiles }) => Name && (GoFiles || CgoFiles) && !Export);
  const root = go.root as string;
  const ignored = listed
    .filter(({ Dir }) => Dir && isWithin(root, Dir))
    .flatMap((each) =>
      fileLists.flatMap((list) => each[list] ?? []).map((name) => relativePath(root, join(each.Dir as string, name))),
    )
    .filter((path) => !project.files().has(path));
  return {
    key: hashOf(listed.flatMap(({ Standard, Export }) => (Standard ? [] : (Export ?? '')))),
    trouble:
      broken && ((broken.Error ?? broken.DepsErrors?.[0])?.Err.trim() ?? `${broken.ImportPath} does not compile`),
    commands: asked.filter(({ Name }) => Name === 'main').map(({ ImportPath }) => ImportPath),
    ignored: [...new Set(ignored)].map((path) => [path, readFileSync(join(root, path))]),
  };
}

/** Returns the name that `go install` gives the program built from a package. */
export function commandName(importPath: string): string {
  return posix.basename(importPath.replace(/\/v([2-9]|[1-9]\d+)$/, ''));
}

/** The project's packages that may be commands of these names. Where two have one name, the shorter path wins. */
export function commandsNamed(names: string[], project: Project): string[] {
  const modules = project.modules.toSorted((a, b) => b.folder.length - a.folder.length);
  const paths = [...project.files()].flatMap(([file, read]) => {
    const module = file.endsWith('.go') && modules.find(({ folder }) => isWithin(folder, file));
    if (!module) return [];
    const below = posix.relative(module.folder, posix.dirname(file));
    const path = posix.join(module.path, below);
    // Sample programs have names such as `cat` and `server`, and must not hide the real ones.
    const isOffered = names.includes(commandName(path)) && !isSample(posix.dirname(below)) && !isPassedOver(below);
    return isOffered && commandName(path) !== 'go' && packageOf(read().toString()) === 'main' ? [path] : [];
  });
  return [
    ...groupBy(
      paths.sort((a, b) => a.length - b.length),
      commandName,
    ).values(),
  ].flatMap((same) => same.slice(0, 1));
}

/**
 * Builds commands in their own module, as `go install` does, since go.mod affects their behaviour. Returns their
 * folder.
 */
export async function buildCommands(
  { commands, key }: Loaded,
  project: Project,
  go: UserGo,
  cache: Cache,
): Promise<string> {
  const folder = join(cache.dir, 'libraries/projects', hashOf(project.identity, commands), hashOf(key, go.key));
  await cacheFolder(folder, async (staging) => {
    for (const path of commands)
      await go.run(contextFor([path], go), ['build', '-o', join(staging, 'bin', commandName(path)), path]);
  });
  displaceSiblings(folder, 2);
  return join(folder, 'bin');
}
