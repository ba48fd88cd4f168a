import { posix } from 'node:path';
import { modulePathIn } from './go-mod.ts';
import { selectorsOf } from './go-syntax/source.ts';

export const home = '/home/user';

export interface TracedFile {
  text: string;
  mode?: number;
  /** The file came from `go mod init`, so its `go` line is that of whichever toolchain runs the page. */
  generated?: boolean;
  /** The file was put together from several blocks. */
  isAssembled?: boolean;
  /** Other texts that those blocks could add up to. */
  alternatives?: string[];
  /** A reader who follows the page may have different text in the file. */
  isUncertain?: boolean;
}

/** A model of the reader's home folder and shell, as far as the page tells without running anything. */
export interface Workspace {
  /** The working directory. It is undefined after a `cd` whose target is unknown. */
  cwd: string | undefined;
  variables: Record<string, string>;
  directories: Set<string>;
  files: Map<string, TracedFile>;
  /** The directory last made or entered: what "that directory" means. */
  focus: string | undefined;
  /** A command has changed files in a way that cannot be followed. */
  drifted: boolean;
  /** One of the page's programs may have left files of its own. */
  hasProgramFiles: boolean;
  /** The variables that were set without `export`. */
  unexported: string[];
  /** What `go env -w` has set. */
  goSettings: Record<string, string>;
  /** The directory stack of `pushd` and `popd`. */
  stack: (string | undefined)[];
  /** The value of `$_`, which is the last word of the previous command. */
  lastWord: string;
}

/** Stands for a value that only running the page would tell. */
export const unknown = '\0';

export function emptyWorkspace(env: Record<string, string>): Workspace {
  const variables = { HOME: home, USER: 'user', ...env };
  return {
    cwd: home,
    variables,
    directories: new Set([home]),
    files: new Map(),
    focus: home,
    drifted: false,
    hasProgramFiles: false,
    unexported: [],
    goSettings: {},
    stack: [],
    lastWord: unknown,
  };
}

export function copyWorkspace(workspace: Workspace): Workspace {
  const { variables, directories, files } = workspace;
  return { ...workspace, variables: { ...variables }, directories: new Set(directories), files: new Map(files) };
}

export function variableValue({ variables, cwd, lastWord }: Workspace, name: string): string {
  if (name === '_') return lastWord;
  if (name === 'PWD') return cwd ?? unknown;
  return Object.hasOwn(variables, name) ? (variables[name] as string) : unknown;
}

/** What `go env NAME` would say, if the page has set it. */
export function goSetting({ variables, unexported, goSettings }: Workspace, name: string): string | undefined {
  return (unexported.includes(name) ? undefined : variables[name]) || goSettings[name];
}

/** Whether any Go file uses a name such as `os.Stdin`. */
export function codeUses({ files }: Workspace, selector: RegExp): boolean {
  return [...files].some(
    ([path, { text }]) => path.endsWith('.go') && selectorsOf(text).some((each) => selector.test(each)),
  );
}

export function goPathOf(workspace: Workspace): string {
  return goSetting(workspace, 'GOPATH')?.split(':')[0] || `${home}/go`;
}

/** The absolute form of a path whose variables are already expanded. */
export function absolutePath({ cwd }: Workspace, path: string): string | undefined {
  const expanded = path.replace(/^~(?=\/|$)/, home);
  if (expanded.includes(unknown) || (cwd === undefined && !expanded.startsWith('/'))) return undefined;
  return posix.resolve(cwd ?? '/', expanded);
}

export const variablePattern = /\$(?:\{([A-Za-z_]\w*)\}|([A-Za-z_]\w*))/g;

/** The absolute form of a path as a page writes it, with `~` and `$VAR`. */
export function expandPath(workspace: Workspace, path: string): string | undefined {
  return absolutePath(
    workspace,
    path.replace(variablePattern, (_, braced, bare) => variableValue(workspace, braced ?? bare)),
  );
}

/** Replaces the author's home, such as `/home/alice`, with `$HOME` in a command or a path. */
export function inReadersHome(text: string): string {
  return text.replace(/(?<![\w/'"$])\/(?:home|Users)\/[\w.-]+/g, () => '$HOME');
}

export function homeRelative(path: string): string {
  return path === home || path.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}

export function addDirectory(workspace: Workspace, path: string): void {
  for (let folder = path; folder !== '/' && !workspace.directories.has(folder); folder = posix.dirname(folder)) {
    workspace.directories.add(folder);
  }
}

export function addFile(workspace: Workspace, path: string, file: TracedFile, append = false): void {
  const before = workspace.files.get(path);
  // Deleting the entry first moves it to the end of the map, so that the newest file comes last.
  workspace.files.delete(path);
  workspace.files.set(
    path,
    append ? { ...before, text: (before?.text ?? '') + file.text } : { ...file, mode: file.mode ?? before?.mode },
  );
  addDirectory(workspace, posix.dirname(path));
}

/** The folder of the nearest `go.mod` at or above a directory. */
export function moduleRootOf(workspace: Workspace, directory: string): string | undefined {
  if (workspace.files.has(posix.join(directory, 'go.mod'))) return directory;
  return directory === '/' ? undefined : moduleRootOf(workspace, posix.dirname(directory));
}

/** Each module of the workspace: its path and its folder. */
export function modulesIn({ files }: Workspace): [path: string, folder: string][] {
  return [...files].flatMap(([file, { text }]): [string, string][] => {
    const path = posix.basename(file) === 'go.mod' ? modulePathIn(text) : undefined;
    return path ? [[path, posix.dirname(file)]] : [];
  });
}
