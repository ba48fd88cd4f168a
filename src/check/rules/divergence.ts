import { posix } from 'node:path';
import { linesOf } from '../../core/text.ts';
import { readGoCommand } from '../../examples/go-command.ts';
import { commandsIn } from '../../examples/shell/syntax.ts';
import type { CommandRun } from '../collect/run/compare-command.ts';
import { runTool, type Session, type StandingDoubt } from '../collect/run/session.ts';
import { positionIn } from '../collect/run/written-files.ts';
import { isSystemPath } from '../sandbox/bubblewrap.ts';

/** The system's programs that neither run nor build the page's code. */
const plainProgram =
  /^(echo|printf|cd|pwd|mkdir|export|true|false|ls|cat|head|tail|wc|grep|find|tree|git|touch|cp|mv|rm|chmod|seq|sort|test|sleep|which|date)$/;

/** Whether a command calls a program of this machine that the reader may have in another version, or set up otherwise. */
export async function callsForeignProgram(command: string, session: Session): Promise<boolean> {
  const names = commandsIn(command)
    .map(([name = '']) => name)
    .filter((name) => /^[\w.-]+$/.test(name) && !plainProgram.test(name) && !commonTool.test(name));
  const { output } = names.length > 0 ? await runTool(`type -P ${names.join(' ')}`, session) : { output: '' };
  return linesOf(output).some(isSystemPath);
}

const commonTool =
  /^(go|gofmt|curl|wget|make|sh|bash|sed|awk|tr|cut|uniq|xargs|tee|diff|od|rev|tac|expr|kill|basename|dirname|base64|\w+sum|jq|nc)$/;
const looksAtFiles = /^(ls|cat|head|tail|wc|grep|find|tree|git|du|file|diff|stat|pwd)$/;

export function readsFiles(command: string): boolean {
  return commandsIn(command).some(
    ([name = '', verb = '']) =>
      looksAtFiles.test(name) || (name === 'go' && /^(list|mod|work|test|vet|fmt)$/.test(verb)),
  );
}

function usesCode(command: string, file: string | undefined): boolean {
  return commandsIn(command).some((words) => {
    const [name = '', verb = ''] = words;
    if (name === 'go') return readGoCommand(words) !== undefined || /^(generate|get|mod|list|doc|fmt|tool)$/.test(verb);
    return (
      !plainProgram.test(name) || words.some((word) => (file ? posix.basename(word) === file : word.endsWith('.go')))
    );
  });
}

export function compilerErrorsIn(lines: string[]): string[] {
  return lines
    .filter((line) => positionIn(line)?.column !== undefined)
    .map((line) => line.replace(/^.*?\.go:\d+:\d+: /, ''));
}

/** What more code elsewhere could mend. */
const incomplete =
  /undefined|not used|missing (return|method|go\.sum)|does not implement|no required module|cannot find|is not in std|unknown field|no matching files/;

/** Whether some errors of the compiler could all come of a doubt. Nothing that is left out mends a slip of syntax. */
export function explainsErrors({ reach, names, command, printed = [] }: StandingDoubt, errors: string[]): boolean {
  const known = compilerErrorsIn(printed);
  if (known.length > 0) return errors.every((error) => known.includes(error));
  if (effectOf(command) === 'none') return false;
  const lacking = errors.flatMap(
    (error) =>
      /^undefined: (?:\w+\.)?(\w+)|(?:no field or|missing) method (\w+)/.exec(error)?.slice(1).find(Boolean) ?? [],
  );
  const isDeclared = (name: string): boolean => names?.includes(name) ?? true;
  if (reach === 'names') return lacking.some(isDeclared);
  if (reach !== 'code') return errors.every((error) => incomplete.test(error));
  // With a piece missing, any name that it would have declared may be undefined, but no other.
  return (
    !errors.some((error) => error.startsWith('syntax error')) && (lacking.length === 0 || lacking.some(isDeclared))
  );
}

const onlyShows = /^(echo|printf|true|false|seq|sort|test|which|date|sleep|less|more|man)$/;
const changesThings =
  /^(sed|patch|cp|mv|rm|ln|tee|chmod|export|unset|make|sh|bash|sudo|docker(-compose)?|kubectl|gofmt|goimports)$|\.sh$/;

/** What a command would have done. `makes`: things whose absence shows as such. `changes`: what programs then do. */
function effectOf(command: string | undefined): 'none' | 'makes' | 'changes' {
  // A step in words may be anything.
  if (command === undefined || /(?<![\d&])>(?!&|\s*\/dev\/null)/.test(command)) return 'changes';
  const effects = commandsIn(command).map(([name = '', verb = '', ...rest]) => {
    const isGoQuery =
      name === 'go' &&
      /^(test|vet|list|doc|version|help|env)$/.test(verb) &&
      !rest.some((word) => /^-(w|c|o|\w*profile.*)$/.test(word));
    if (name === 'git')
      return /^(checkout|switch|apply|pull|merge|reset|restore|stash)$/.test(verb) ? 'changes' : 'makes';
    if (isGoQuery || looksAtFiles.test(name) || onlyShows.test(name)) return 'none';
    return changesThings.test(name) || (name === 'go' && /^(generate|env|fix)$/.test(verb)) ? 'changes' : 'makes';
  });
  return (
    (['makes', 'none'] as const).find((effect) => effects.includes(effect) && !effects.includes('changes')) ?? 'changes'
  );
}

/** Whether a command that went wrong needed what another would have done. */
function needsEffect(
  divergence: StandingDoubt,
  command: string,
  { status, printed }: CommandRun,
  lacksSomething: boolean,
): boolean {
  const effect = effectOf(divergence.command);
  const calls = commandsIn(command);
  if (effect === 'none') return false;
  if (lacksSomething || command.includes('$') || (readsFiles(command) && !calls.some((words) => readGoCommand(words))))
    return true;
  if (status === 0 || effect === 'changes') return status !== 0;
  // A test that fails or a program that crashes has had all that it needs to start.
  return calls.some((words) => readGoCommand(words))
    ? printed.some((line) => line.startsWith('go: ')) && !printed.some((line) => /^(--- FAIL|panic:)/.test(line))
    : true;
}

/** Whether what went wrong with a command could come of a doubt. */
export function explains(divergence: StandingDoubt, command: string, run: CommandRun, lacksSomething = false): boolean {
  const { printed } = run;
  const steady = (lines: string[]): string => lines.join('\n').replace(/[\d.]+m?s\b/g, '');
  // One cause is reported once.
  if (divergence.command === command && divergence.printed && steady(divergence.printed) === steady(printed))
    return true;
  const errors = compilerErrorsIn(printed);
  const missing = /^bash: ([^\s:/]+): command not found/.exec(
    printed.find((line) => line.includes('command not found')) ?? '',
  )?.[1];
  if (missing)
    return (
      divergence.reach !== 'code' &&
      divergence.reach !== 'names' &&
      (divergence.command?.includes(missing) || /\binstall\b/.test(divergence.command ?? ''))
    );
  const isWrittenByIt = printed.some(
    (line) =>
      divergence.command?.includes(posix.basename(positionIn(line)?.path ?? '\0')) && /[>]/.test(divergence.command),
  );
  if (isWrittenByIt) return true;
  if (errors.length > 0) return explainsErrors(divergence, errors);
  const isAlone =
    commandsIn(command).every(([name]) => /^(echo|printf|true|false|seq)$/.test(name ?? '')) && !/[$*>]/.test(command);
  if (isAlone || divergence.reach === 'names') return false;
  if (divergence.reach === 'code')
    return usesCode(command, divergence.file) && !printed.some((line) => /^(stat|bash:) .*: no such file/i.test(line));
  return divergence.reach === 'place' || needsEffect(divergence, command, run, lacksSomething);
}
