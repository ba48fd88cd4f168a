import { posix } from 'node:path';
import { filesNamedBy, readGoCommand } from '../examples/go-command.ts';
import { printedBy, type SimpleCommand, simpleCommands } from '../examples/shell-words.ts';
import { absolutePath, unknown, type Workspace } from '../examples/workspace.ts';
import type { Command, Target } from './program.ts';

const testFlags = /^--?(v|run|skip|count|short|bench|benchtime|benchmem|failfast|list)(=|$)/;

const readsFiles = /\b(os|ioutil)\.(ReadFile|Open\w*|Stat|ReadDir|DirFS)\(|\bfilepath\.(Walk|Glob)/;

/** Globs, braces and `~` are the shell's work. */
function needsExpansion(text: string): boolean {
  const unquoted = (text.split('\n')[0] ?? '').replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"|\$\{\w+\}|\s#.*/g, '');
  return /[*?[{]|\s~/.test(unquoted);
}

/** A transcript's command as the browser would run it, if it is a `go run` or `go test` that needs no shell. */
export function browserCommand(text: string, workspace: Workspace): Command | undefined {
  const parts = simpleCommands(text, workspace);
  const last = parts.at(-1);
  const { cwd } = workspace;
  if (!last || cwd === undefined || workspace.drifted || last.writes || /&\s*$/.test(text)) return undefined;
  if (
    needsExpansion(text) ||
    (workspace.hasProgramFiles && [...workspace.files.values()].some((file) => readsFiles.test(file.text)))
  )
    return undefined;
  const firstWord = last.words.findIndex((word) => !/^\w+=/.test(word));
  const go = readGoCommand(last.words.slice(firstWord));
  const stdin = stdinOf(parts, workspace);
  if (!go || stdin === undefined || [...last.words, stdin].some((word) => word.includes(unknown))) return undefined;
  const { verb, flags, programArguments } = go;
  if (verb !== 'run' && verb !== 'test') return undefined;
  if (!flags.every((flag) => verb === 'test' && testFlags.test(flag))) return undefined;

  const files = filesNamedBy(go, workspace);
  const folders = [...new Set(files.map((path) => posix.dirname(path)))].sort();
  if (
    files.length === 0 ||
    !files.every((path) => workspace.files.has(path)) ||
    (verb === 'run' && go.targets.length === 0)
  )
    return undefined;
  const namesFiles = go.targets[0]?.endsWith('.go');
  const assignments = last.words.slice(0, firstWord).map((word) => word.split(/=(.*)/s, 2));
  const variables = Object.entries(workspace.variables).filter(
    ([name, value]) => !value.includes(unknown) && !workspace.unexported.includes(name),
  );
  return {
    text,
    verb,
    cwd,
    stdin,
    targets: folders.map((folder): Target => ({ folder, files: namesFiles ? files : undefined })),
    namesPackages: go.targets.length > 0,
    args: verb === 'run' ? programArguments : flags,
    env: Object.fromEntries([...variables, ...assignments]),
  };
}

/** Nothing where the input comes from a program, or the line has other commands. */
function stdinOf(parts: SimpleCommand[], workspace: Workspace): string | undefined {
  const [first, second] = parts;
  const contentOf = (path: string): string | undefined =>
    workspace.files.get(absolutePath(workspace, path) ?? '')?.text;
  if (!first || parts.length > 2) return undefined;
  if (!second) return first.readsFile === undefined ? (first.input ?? '') : contentOf(first.readsFile);
  if (second.joinedBy !== '|') return undefined;
  return first.words[0] === 'cat' && first.words.length === 2 ? contentOf(first.words[1] as string) : printedBy(first);
}
