import { posix } from 'node:path';
import { filesNamedBy, goFilesIn, readGoCommand, withImportedFiles } from '../../examples/go-command.ts';
import { hasMain } from '../../examples/go-source.ts';
import { simpleCommands } from '../../examples/shell-words.ts';
import { traceCommand } from '../../examples/trace-command.ts';
import type { Workspace } from '../../examples/workspace.ts';

/** The Go files that a command line certainly compiles. Missing one costs only a compilation at the page's end. */
export function filesCompiledBy(script: string, before: Workspace): string[] {
  const commands = simpleCommands(script, before).map(({ words }) => words);
  const workspace =
    commands[0]?.[0] === 'cd'
      ? { ...before, cwd: traceCommand(before, script.split(/&&|;/)[0]?.replace(/^\s*\(/, '') ?? '').cwd }
      : before;
  return commands.flatMap((words) => {
    const command = readGoCommand(words.slice(words.findIndex((word) => !/^\w+=|^time$/.test(word))));
    if (!command) return [];
    const isNamed = (path: string): boolean =>
      command.targets.some((target) => posix.basename(target) === posix.basename(path));
    return withImportedFiles(filesNamedBy(command, workspace), workspace).filter(
      (path) => isNamed(path) || !isOptional(path, workspace),
    );
  });
}

/** Whether a file is built depends on the platform or on tags. */
function isOptional(path: string, { files }: Workspace): boolean {
  const platforms =
    /_(windows|darwin|linux|js|wasip1|wasm|plan9|\w*bsd|android|ios|amd64|arm64|arm|386)(_test)?\.go$|\/[_.][^/]*$/;
  return platforms.test(path) || /^\/\/(go:build| \+build) /m.test(files.get(path)?.text ?? '');
}

/** The names of a file and of those beside it that belong to the same program. None, if it can only be parsed. */
export function filesCompiledWith(path: string, workspace: Workspace): string[] {
  const isProgram = (file: string): boolean => hasMain(workspace.files.get(file)?.text ?? '');
  const belongs = (file: string): boolean =>
    !isOptional(file, workspace) && (file === path || !(isProgram(file) && isProgram(path)));
  const siblings = belongs(path) ? goFilesIn(posix.dirname(path), workspace, path.endsWith('_test.go')) : [];
  return siblings.filter(belongs).map((file) => posix.basename(file));
}

export function goFilesTypedIn(script: string, before: Workspace): [path: string, text: string][] {
  if (!/^cat .*\n/.test(script)) return [];
  const { files } = traceCommand(before, script);
  const isNew = (path: string): boolean =>
    path.endsWith('.go') && files.get(path) !== before.files.get(path) && !/^.*>>/.test(script);
  return [...files].flatMap(([path, { text }]): [string, string][] => (isNew(path) ? [[path, text]] : []));
}
