import { posix } from 'node:path';
import { filesNamedBy, readGoCommand } from '../examples/go-command.ts';
import { parseShell } from '../examples/shell/syntax.ts';
import { expandCommand, printedBy, type SimpleCommand } from '../examples/shell/words.ts';
import { absolutePath, codeUses, goSetting, home, unknown, type Workspace } from '../examples/workspace.ts';
import type { Command, Target } from './program.ts';

const testFlags = /^--?(v|run|skip|count|short|bench|benchtime|benchmem|failfast|list)(=|$)/;

const readsFiles = /^((os|ioutil)\.(ReadFile|Open\w*|Stat|ReadDir|DirFS)|filepath\.(Walk\w*|Glob))$/;

/**
 * A command cannot run in the browser if it sets one of these, because the compiler and packages there were built
 * without them.
 */
const buildSettings = ['GOEXPERIMENT', 'GOFLAGS', 'GOOS', 'GOARCH', 'GOFIPS140'];

/** The commands of a script that is one pipeline in the foreground. */
function pipelineOf(text: string, workspace: Workspace): SimpleCommand[] {
  const {
    commands: [only, ...others],
    errors,
  } = parseShell(text);
  if (!only || others.length > 0 || errors || only.background) return [];
  const { command } = only;
  const nodes = command.type === 'Pipeline' && command.prefixes.length === 0 ? command.commands : [command];
  const simple = nodes.filter((node) => node.type === 'Command');
  return simple.length === nodes.length ? simple.map((node) => expandCommand(node, workspace)) : [];
}

/** A transcript's command as the browser would run it, if it is a `go run` or `go test` that needs no shell. */
export function browserCommand(text: string, workspace: Workspace): Command | undefined {
  const parts = pipelineOf(text, workspace);
  const last = parts.at(-1);
  const { cwd } = workspace;
  if (!last || cwd === undefined || workspace.drifted || last.writes) return undefined;
  const go = readGoCommand(last.words);
  const stdin = stdinOf(parts, workspace);
  if (
    !go ||
    stdin === undefined ||
    [...last.words, ...last.assignments.flat(), stdin].some((word) => word.includes(unknown))
  )
    return undefined;
  const isSet = (name: string): boolean =>
    Boolean(goSetting(workspace, name)) || last.assignments.some(([each]) => each === name);
  if (buildSettings.some(isSet) || go.programArguments.some((word) => word.startsWith(home))) return undefined;
  if (workspace.hasProgramFiles && codeUses(workspace, readsFiles)) return undefined;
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
    env: Object.fromEntries([...variables, ...last.assignments]),
  };
}

/** Returns a pipeline's standard input, or undefined if it cannot be known without running another program. */
function stdinOf(parts: SimpleCommand[], workspace: Workspace): string | undefined {
  const [first, second] = parts;
  const contentOf = (path: string): string | undefined =>
    workspace.files.get(absolutePath(workspace, path) ?? '')?.text;
  if (!first || parts.length > 2) return undefined;
  if (!second) return first.readsFile === undefined ? (first.input ?? '') : contentOf(first.readsFile);
  return first.words[0] === 'cat' && first.words.length === 2 ? contentOf(first.words[1] as string) : printedBy(first);
}
