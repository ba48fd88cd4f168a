import { posix } from 'node:path';
import { home, homeRelative, variablePattern } from '../../examples/workspace.ts';
import { quote } from '../machine/shell.ts';
import type { FileAction } from '../plan/actions.ts';
import { type Outcome, outcomeOf, syntaxOnly } from './outcome.ts';
import { excerptOf, hintFor, type Session, toolTimeout } from './session.ts';
import type { WrittenPart } from './written-files.ts';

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

export async function writeFile(action: FileAction, session: Session): Promise<Outcome> {
  const { path, text, flags, block } = action;
  const script = [
    `target=${pathWord(path)}`,
    `case $target in ?*/*) [ -d "\${target%/*}" ] || mkdir -p -- "\${target%/*}" ;; esac`,
    writeScript('"$target"', text, flags.append),
    ...(flags.mode === undefined ? [] : [`chmod -- ${flags.mode.toString(8)} "$target"`]),
  ].join(' && ');
  const { status, output } = await session.shell.runAside(script, toolTimeout(session));
  if (status !== 0) return outcomeOf(block, [{ message: `${path} cannot be written`, output: excerptOf(output) }]);
  session.files.add(session.segment, action);
  return outcomeOf(block, []);
}

/**
 * Checks a Go file that no command of the page compiled: a file is not right just because it could be written.
 * One that is about to be replaced may be a step on the way, and need only parse.
 */
export async function proveFile(
  { action }: WrittenPart,
  depth: 'parse' | 'compile',
  session: Session,
): Promise<Outcome> {
  const { block, tracedPath = '', compiledWith = [], flags } = action;
  const [folder, name] = [posix.dirname(tracedPath), posix.basename(tracedPath)];
  const names = compiledWith.map((each) => quote(`./${each}`)).join(' ');
  const compiles = (depth === 'compile' || flags.compile_fail) && compiledWith.includes(name);
  const compile = name.endsWith('_test.go') ? `go vet ${names}` : `go list -export ${names} >/dev/null`;
  const check = compiles ? compile : `gofmt -e ${quote(`./${name}`)} >/dev/null`;
  const script = `[ -f ${pathWord(tracedPath)} ] || exit 99; builtin cd ${pathWord(folder)} && ${check}`;
  const { status, output } = await session.shell.runAside(script, toolTimeout(session));
  if (status === 99) {
    return { block, status: 'unchecked', faults: [], note: 'the file is gone before any command compiles it' };
  }
  if (flags.compile_fail) {
    return outcomeOf(block, status === 0 ? [{ message: `${name} compiles, but is marked compile_fail` }] : []);
  }
  if (status === 0) return { ...outcomeOf(block, []), note: compiles ? undefined : syntaxOnly };
  const mentions = session.files.mentionsIn(excerptOf(output), folder);
  const isOwnFault =
    mentions.length === 0 || mentions.some((mention) => mention.block === block && mention.segment === session.segment);
  if (!isOwnFault) {
    return { block, status: 'unchecked', faults: [], note: 'another file keeps its package from compiling' };
  }
  return outcomeOf(block, [
    { message: `${name} does not compile`, output: excerptOf(output), mentions, hint: hintFor(session, output) },
  ]);
}
