import { posix } from 'node:path';
import picomatch from 'picomatch';
import { groupBy, isDefined } from '../core/collections.ts';
import { hashBytes, hashOf } from '../core/hash.ts';
import { isPassedOver, isPrivate } from '../examples/go-folders.ts';
import { modulePathIn } from '../examples/go-mod.ts';
import { isUnder, type ModuleFile, nearestModule, parseModuleFile, replacingFoldersIn } from './module-file.ts';

/** A working tree or a commit. Its paths are absolute and have slashes. */
export interface SourceTree {
  /** The tree is a commit, so its paths do not exist on disk. */
  isCommit?: boolean;
  /** Whether the tree has this file. A file that git ignores does not count. */
  has(path: string): boolean;
  /** The files and links below a folder. */
  list(folder: string): string[];
  /** Returns the target of a symbolic link, or undefined for any other path. */
  linkTarget(path: string): string | undefined;
  read(path: string): Buffer;
  /** Announces files that are about to be read, so that git is asked once. */
  preload?(paths: string[]): void;
}

export interface ProjectModule {
  path: string;
  /** The module's folder, relative to `Project.root`. */
  folder: string;
  /** The module lies below a main module, and no go.work names it. It is left out if it cannot be resolved. */
  isNested: boolean;
}

/** Where a project was found, and what a `Project` is made from. */
export interface ProjectLocation {
  tree: SourceTree;
  /** The folder of the project's go.work if `isWorkspace`, or else of its go.mod. */
  folder: string;
  isWorkspace: boolean;
  label: string;
  /** Identifies the working tree or ref, and stays the same when files are edited. */
  identity: string;
  isPage(path: string): boolean;
}

interface Layout {
  root: string;
  modules: ProjectModule[];
  /** Each module's folder, and those that `replace` lines lead to. */
  folders: Set<string>;
}

/** The Go code that pages are about. Nothing is read until it is asked for, and Go is never run. */
export class Project {
  /** The project's name in messages, such as `go.mod` or `v1.2.0:lib/go.work`. */
  readonly label: string;
  /** Stays the same through edits, so that the cache can tell which snapshots a new one replaces. */
  readonly identity: string;
  readonly #location: ProjectLocation;
  #knownLayout: Layout | undefined;
  #files: Map<string, () => Buffer> | undefined;
  #key: string | undefined;

  constructor(location: ProjectLocation) {
    this.#location = location;
    this.label = location.label;
    this.identity = location.identity;
  }

  get modules(): ProjectModule[] {
    return this.#layout.modules;
  }

  /** The paths of the project's modules, the main ones first. */
  get modulePaths(): string[] {
    return this.modules.map(({ path }) => path);
  }

  /** Whether the project is read from a git ref, so that its code cannot be edited. */
  get isFromGit(): boolean {
    return this.#location.tree.isCommit === true;
  }

  /** The folder that holds all its modules, as a path of its tree. */
  get root(): string {
    return this.#layout.root;
  }

  get tree(): SourceTree {
    return this.#location.tree;
  }

  goModOf({ folder }: ProjectModule): ModuleFile {
    return parseModuleFile(textIn(this.tree, posix.join(this.root, folder), 'go.mod'));
  }

  /** The module that an import path lies in. */
  moduleOf(importPath: string): ProjectModule | undefined {
    const path = nearestModule(this.modulePaths, importPath);
    return this.modules.find((module) => module.path === path);
  }

  /** The path of the project's go.work, as a key of `files()`, if it is a workspace. */
  get workFile(): string | undefined {
    const { isWorkspace, folder } = this.#location;
    return isWorkspace ? posix.relative(this.#layout.root, posix.join(folder, 'go.work')) : undefined;
  }

  /** Returns a reader for each file of the project, by its path from `root`. */
  files(): Map<string, () => Buffer> {
    this.#files ??= collectFiles(this.#location, this.#layout);
    return this.#files;
  }

  /** Returns a hash of the project's modules and of all its files. */
  key(): string {
    this.#key ??= hashOf(
      this.modules,
      [...this.files()].map(([path, read]) => [path, hashBytes(read())]),
    );
    return this.#key;
  }

  get #layout(): Layout {
    this.#knownLayout ??= findModules(this.#location);
    return this.#knownLayout;
  }
}

/** Returns the text of a folder's go.mod or go.work, or an empty string if there is none. */
export function textIn(tree: SourceTree, folder: string, name: 'go.mod' | 'go.work'): string {
  const path = posix.join(folder, name);
  return tree.has(path) ? tree.read(path).toString() : '';
}

function findModules({ tree, folder, isWorkspace }: ProjectLocation): Layout {
  const isModule = (at: string): boolean => tree.has(posix.join(at, 'go.mod'));
  const pathAt = (at: string): string => modulePathIn(textIn(tree, at, 'go.mod')) ?? '';
  const from = (base: string, names: string[]): string[] =>
    names.map((name) => posix.resolve(base, name)).filter(isModule);
  const goWork = parseModuleFile(isWorkspace ? textIn(tree, folder, 'go.work') : '');
  const main = isWorkspace ? from(folder, goWork.Use) : [folder];
  const nested = main.flatMap((parent) => {
    const family = pathAt(parent).replace(/\/v\d+$/, '');
    return tree
      .list(parent)
      .flatMap((path) => (posix.basename(path) === 'go.mod' ? [posix.dirname(path)] : []))
      .filter((at) => !isPrivate(posix.relative(parent, at)) && isUnder(family, pathAt(at)))
      .filter((at) => holdsGoPackage(tree, at));
  });
  const all = [...groupBy([...main, ...nested], pathAt).values()].flatMap((same) => same.slice(0, 1));
  const folders = new Set([
    ...all,
    ...from(folder, replacingFoldersIn(goWork)),
    ...all.flatMap((at) => from(at, replacingFoldersIn(parseModuleFile(textIn(tree, at, 'go.mod'))))),
  ]);
  const root = foldersUpFrom(folder).find((at) => [...folders].every((each) => isInside(at, each))) as string;
  const modules = all.map((at) => ({
    path: pathAt(at),
    folder: posix.relative(root, at),
    isNested: !main.includes(at),
  }));
  return { root, modules, folders };
}

function isInside(folder: string, path: string): boolean {
  return folder === '/' || isUnder(folder, path);
}

/** A folder and each above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = posix.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** Lists the files below a module's folder, without those of nested modules. */
function filesOfModule(tree: SourceTree, folder: string): string[] {
  const paths = tree.list(folder);
  const others = paths
    .flatMap((path) => (posix.basename(path) === 'go.mod' ? [posix.dirname(path)] : []))
    .filter((at) => at !== folder && !isUnder(posix.join(folder, 'vendor'), at));
  return paths.filter((path) => !others.some((other) => isUnder(other, path)));
}

/** Whether a module has any Go code. A Hugo site has a go.mod without code, for its themes. */
export function holdsGoPackage(tree: SourceTree, folder: string): boolean {
  return filesOfModule(tree, folder).some(
    (path) => path.endsWith('.go') && !isPassedOver(posix.relative(folder, path)),
  );
}

function collectFiles(
  { tree, folder, isWorkspace, isPage }: ProjectLocation,
  layout: Layout,
): Map<string, () => Buffer> {
  const workFiles = isWorkspace ? ['go.work', 'go.work.sum'].map((name) => posix.join(folder, name)) : [];
  const candidates = new Set([
    ...workFiles.filter((path) => tree.has(path)),
    ...[...layout.folders].flatMap((at) => filesOfModule(tree, at)),
  ]);
  const follow = (path: string, hops: number): string | undefined => {
    if (!candidates.has(path) || hops > 8) return undefined;
    const target = tree.linkTarget(path);
    return target === undefined ? path : follow(target, hops + 1);
  };
  const sources = new Map([...candidates].sort().map((path) => [path, follow(path, 0)]));
  tree.preload?.([...sources.values()].filter(isDefined));
  const embedded = [...sources].flatMap(([path, source]) =>
    source && path.endsWith('.go') ? embedTests(posix.dirname(path), tree.read(source)) : [],
  );
  const files = new Map<string, () => Buffer>();
  for (const [path, source] of sources) {
    if (!source || (isPage(path) && !embedded.some((needs) => needs(path)))) continue;
    files.set(posix.relative(layout.root, path), () => tree.read(source));
  }
  return files;
}

/** Returns a predicate for each `//go:embed` pattern of a Go file, which says whether the pattern embeds a path. */
function embedTests(folder: string, source: Buffer): ((path: string) => boolean)[] {
  if (!source.includes('//go:embed')) return [];
  return [...source.toString().matchAll(/^\s*\/\/go:embed\s(.*)/gm)]
    .flatMap(([, patterns = '']) => patterns.match(/"[^"]+"|`[^`]+`|\S+/g) ?? [])
    .map((pattern) => pattern.replace(/^["`]|["`]$/g, '').replace(/^all:/, ''))
    .map((pattern) => {
      const matches = picomatch([pattern || '.', `${pattern}/**`], { dot: true, nonegate: true });
      return (path: string) => isInside(folder, path) && matches(posix.relative(folder, path));
    });
}
