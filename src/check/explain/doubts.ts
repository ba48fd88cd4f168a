import { posix } from 'node:path';
import { linesOf } from '../../core/text.ts';
import type { Doubt } from '../../examples/causes.ts';
import { readGoCommand } from '../../examples/go-command.ts';
import { commandsIn } from '../../examples/shell/syntax.ts';
import { isSystemPath } from '../machine/bubblewrap.ts';
import type { CommandRun } from '../run/judge-command.ts';
import type { BlockId } from '../run/outcome.ts';
import { runTool, type Session } from '../run/session.ts';
import { positionIn } from '../run/written-files.ts';

/** A doubt, and the block that first gave rise to it. */
export interface StandingDoubt extends Doubt {
  source: BlockId;
  /** The command that was not run, or did not do its work. */
  command?: string;
  /** The compiler's errors, if it was a failure. They are reported once. */
  errors?: string[];
}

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
export function explainsErrors({ reach, names, errors: known }: StandingDoubt, errors: string[]): boolean {
  if (known) return errors.every((error) => known.includes(error));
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

/** Whether what went wrong with a command could come of a doubt. */
export function explains(doubt: StandingDoubt, command: string, { status, printed }: CommandRun): boolean {
  const errors = compilerErrorsIn(printed);
  const missing = /^bash: ([^\s:/]+): command not found/.exec(
    printed.find((line) => line.includes('command not found')) ?? '',
  )?.[1];
  if (missing)
    return (
      doubt.reach !== 'code' &&
      doubt.reach !== 'names' &&
      (doubt.command?.includes(missing) || /\binstall\b/.test(doubt.command ?? ''))
    );
  const isWrittenByIt = printed.some(
    (line) => doubt.command?.includes(posix.basename(positionIn(line)?.path ?? '\0')) && /[>]/.test(doubt.command),
  );
  if (isWrittenByIt) return true;
  if (errors.length > 0) return explainsErrors(doubt, errors);
  const isAlone =
    commandsIn(command).every(([name]) => /^(echo|printf|true|false|seq)$/.test(name ?? '')) && !/[$*>]/.test(command);
  if (isAlone || doubt.reach === 'names') return false;
  if (doubt.reach === 'code')
    return usesCode(command, doubt.file) && !printed.some((line) => /^(stat|bash:) .*: no such file/i.test(line));
  return (
    doubt.reach === 'place' ||
    status !== 0 ||
    (readsFiles(command) && !commandsIn(command).some((words) => readGoCommand(words))) ||
    command.includes('$')
  );
}
