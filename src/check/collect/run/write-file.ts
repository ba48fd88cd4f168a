import { posix } from 'node:path';
import { home, homeRelative, variablePattern } from '../../../examples/workspace.ts';
import { excerptOf } from '../../compare/go-output.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { CommandAction, FileAction, TypedFile } from '../../select/actions.ts';
import { runTool, type Session } from './session.ts';

/** A path as one shell word in which `~` and `$VAR` expand, and nothing else does. */
export function pathWord(path: string): string {
  const fromHome = homeRelative(path.startsWith(home) ? posix.normalize(path) : path).replace(
    /^~(?=\/|$)/,
    () => '$HOME',
  );
  return quote(fromHome).replace(variablePattern, (_, braced, bare) => `'"\${${braced ?? bare}:?is not set}"'`);
}

export function writeScript(target: string, text: string, append = false): string {
  return `builtin printf %s ${quote(text)} ${append ? '>>' : '>'}${target}`;
}

/** Prints the real path of `$target`, whose folder must exist. */
const printTarget = `case $target in */*) builtin cd -P -- "\${target%/*}/" ;; *) builtin cd -P . ;; esac && builtin printf %s "\${PWD%/}/\${target##*/}"`;

/** Asks the shell which file a path means now. Gives nothing where there is none. */
export async function findFile(path: string, session: Session): Promise<string | undefined> {
  const { status, raw } = await runTool(`target=${pathWord(path)} && [ -f "$target" ] && ${printTarget}`, session);
  return status === 0 ? raw : undefined;
}

/** Writes a file into the workspace. If that fails, gives what the shell said. */
export async function writeFile(action: FileAction, session: Session): Promise<string[] | undefined> {
  const { path, text, flags, block } = action;
  const script = [
    `target=${pathWord(path)}`,
    `case $target in ?*/*) [ -d "\${target%/*}" ] || mkdir -p -- "\${target%/*}" ;; esac`,
    writeScript('"$target"', text, flags.append),
    ...(flags.mode === undefined ? [] : [`chmod -- ${flags.mode.toString(8)} "$target"`]),
    printTarget,
  ].join(' && ');
  const { status, output, raw } = await runTool(script, session);
  if (status !== 0) return excerptOf(output);
  session.files.add(
    { path: raw, shownPath: output, generation: session.shell.commandCount },
    { segment: session.segment, block, action },
  );
  return undefined;
}

/** Finds a Go file that a command has just written. It may have done so before a `cd` of its own, or after. */
export async function adoptTypedFile(
  { word, linesBefore }: TypedFile,
  block: number,
  cwdBefore: string,
  session: Session,
): Promise<void> {
  const look = `target=${word} && [ -f "$target" ]`;
  const found = await runTool(
    `{ ${look} || { builtin cd ${quote(cwdBefore)} && ${look}; }; } && ${printTarget}`,
    session,
  );
  if (found.status !== 0) return;
  const { raw: text } = await runTool(`cat ${quote(found.raw)}`, session);
  const action: FileAction = { kind: 'file', block, flags: {}, path: found.output, text };
  const part = { segment: session.segment, block, action };
  session.files.add(
    { path: found.raw, shownPath: found.output, generation: session.shell.commandCount },
    part,
    linesBefore,
  );
}

/** A file with what the reader types into a command, if anything. */
export async function inputFileFor({ stdin }: CommandAction, session: Session): Promise<string | undefined> {
  if (stdin === undefined) return undefined;
  const file = `${session.shell.environment.control}/stdin`;
  await runTool(writeScript(quote(file), stdin), session);
  return file;
}
