import { posix } from 'node:path';
import { filesNamedBy, goFilesIn, readGoCommand, withImportedFiles } from '../../page/examples/go-command.ts';
import { hasMain } from '../../page/examples/go-source.ts';
import { simpleCommands } from '../../page/examples/shell-words.ts';
import { traceCommand } from '../../page/examples/trace-command.ts';
import type { Workspace } from '../../page/examples/workspace.ts';

/** The Go files that a command line certainly compiles. Missing one costs only a compilation at the page's end. */
export function filesCompiledBy(script: string, before: Workspace): string[] {
  const commands = simpleCommands(script, before).map(({ words }) => words);
  const workspace =
    commands[0]?.[0] === 'cd'
      ? { ...before, cwd: traceCommand(before, script.split(/&&|;/)[0]?.replace(/^\s*\(/, '') ?? '').cwd }
      : before;
  return commands.flatMap((words) => {
    const command = readGoCommand(words.slice(words.findIndex((word) => !/^\w+=|^time$/.test(word))));
    return command ? withImportedFiles(filesNamedBy(command, workspace), workspace) : [];
  });
}

/** The names of a file and of those beside it that belong to the same program. */
export function filesCompiledWith(path: string, workspace: Workspace): string[] {
  const textOf = (file: string): string => workspace.files.get(file)?.text ?? '';
  const isOptional = (file: string): boolean =>
    /_(windows|darwin|linux|js|plan9|unix)(_test)?\.go$/.test(file) || /^\/\/go:build /m.test(textOf(file));
  const belongs = (file: string): boolean =>
    file === path || !(isOptional(file) || (hasMain(textOf(file)) && hasMain(textOf(path))));
  return goFilesIn(posix.dirname(path), workspace, path.endsWith('_test.go'))
    .filter(belongs)
    .map((file) => posix.basename(file));
}
