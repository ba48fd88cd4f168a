import type { Command, CommandArgument, Redirection, WordPart } from 'unbash';
import { goPathOf, home, unknown, variableValue, type Workspace } from '../workspace.ts';
import { wordsOf } from './syntax.ts';

/** A command as the shell would expand it in a workspace. What cannot be told without running it is `unknown`. */
export interface SimpleCommand {
  words: string[];
  /** The variables that are assigned before the command's name, or without a command. */
  assignments: [name: string, value: string][];
  writes?: { path: string; append: boolean };
  /** The standard input from a heredoc or here-string. */
  input?: string;
  readsFile?: string;
}

function valueOfPart(part: WordPart, workspace: Workspace): string {
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return part.value;
    case 'DoubleQuoted':
      return part.parts.map((inner) => valueOfPart(inner, workspace)).join('');
    case 'SimpleExpansion':
      return variableValue(workspace, part.text.slice(1));
    case 'ParameterExpansion':
      return part.operation || part.prefix || part.index ? unknown : variableValue(workspace, part.parameter);
    case 'CommandExpansion': {
      const [only, ...others] = part.script?.commands ?? [];
      const asked = only?.command.type === 'Command' && others.length === 0 ? wordsOf(only.command).join(' ') : '';
      if (asked === 'pwd') return variableValue(workspace, 'PWD');
      return asked === 'go env GOPATH' ? goPathOf(workspace) : unknown;
    }
    default:
      return unknown;
  }
}

function expand(word: CommandArgument | undefined, workspace: Workspace): string {
  if (!word) return unknown;
  if (word.type === 'Assignment') {
    return `${word.name}=${word.value.type === 'Word' && !word.append ? expand(word.value, workspace) : unknown}`;
  }
  const value = word.parts?.map((part) => valueOfPart(part, workspace)).join('') ?? word.value;
  return /^~(\/|$)/.test(word.text) ? home + value.slice(1) : value;
}

export function expandCommand(command: Command, workspace: Workspace): SimpleCommand {
  const assignments = command.prefix.flatMap((each): [string, string][] =>
    each.type === 'Assignment' ? [[each.name, expand(each, workspace).slice(each.name.length + 1)]] : [],
  );
  const words = command.name ? [command.name, ...command.args].map((word) => expand(word, workspace)) : [];
  return Object.assign({ words, assignments }, ...command.redirects.map((each) => effectOf(each, workspace)));
}

/** What a redirection does to standard input or output. */
export function effectOf(redirection: Redirection, workspace: Workspace): Partial<SimpleCommand> {
  if (redirection.type === 'HereString') return { input: `${expand(redirection.target, workspace)}\n` };
  if (redirection.type === 'HereDoc') {
    const { body, delimiter, operator } = redirection;
    const text = operator === '<<-' ? body.text.replace(/^\t+/gm, '') : body.text;
    const expands =
      !delimiter?.quoted && (body.parts?.some(({ type }) => type !== 'Literal') || /\\[\\$`\n]/.test(text));
    return { input: expands ? unknown : text };
  }
  const { operator, descriptor, target } = redirection;
  const path = expand(target, workspace);
  if (operator === '<') return { readsFile: path };
  const isStderr = descriptor?.type === 'FileDescriptor' && descriptor.value === 2;
  if (operator.endsWith('&') || (isStderr && path === '/dev/null')) return {};
  return { writes: { path: isStderr ? unknown : path, append: operator.endsWith('>>') } };
}

/** The text that a command prints, where its words alone tell. */
export function printedBy({
  words: [name, ...args],
  input,
}: Pick<SimpleCommand, 'words' | 'input'>): string | undefined {
  const isPlain = !args.some((word) => word.includes(unknown) || word.startsWith('-'));
  if (name === 'cat' && args.length === 0 && input !== unknown) return input;
  if (name === 'echo' && args[0] === '-n') return printedBy({ words: ['echo', ...args.slice(1)] })?.slice(0, -1);
  if (name === 'echo' && isPlain) return `${args.join(' ')}\n`;
  if (name === 'printf' && isPlain && args.length === 1 && !/%|\\[^nt]/.test(args[0] as string)) {
    return args[0]?.replaceAll('\\n', '\n').replaceAll('\\t', '\t');
  }
  return undefined;
}
