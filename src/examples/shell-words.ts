import { parse } from 'shell-quote';
import { heredocDelimiters } from './transcript.ts';
import { goPathOf, unknown, variableValue, type Workspace } from './workspace.ts';

export interface SimpleCommand {
  words: string[];
  /** The operator before it, if it is not the first. */
  joinedBy?: string;
  writes?: { path: string; append: boolean };
  /** What a heredoc or here-string gives it. */
  input?: string;
  readsFile?: string;
}

/** Splits a command line well enough to follow `cd`, `mkdir` and `go`. What cannot be told becomes `unknown`. */
export function simpleCommands(script: string, workspace: Workspace): SimpleCommand[] {
  const [firstLine = '', ...rest] = script
    .replace(/^((?:.*\\\n)+)/, (lines) => lines.replaceAll('\\\n', ' '))
    .split('\n');
  const hasHeredoc = heredocDelimiters(firstLine).length > 0;
  const line = (hasHeredoc ? firstLine.replace(/<<-?\s*(['"]?)[^\s'"]+\1/, '') : [firstLine, ...rest].join(' ; '))
    .replace(/\$\(go env GOPATH\)|`go env GOPATH`/g, () => goPathOf(workspace))
    .replace(/\$\(pwd\)|`pwd`/g, '$PWD')
    .replace(/\$\([^()]*(?:\([^()]*\)[^()]*)*\)|`[^`]*`/g, unknown)
    .replace(/\s2>(&1|\s*\/dev\/null)/g, '');
  const commands: SimpleCommand[] = [{ words: [] }];
  let redirection: string | undefined;
  for (const entry of parseOrGiveUp(line, workspace)) {
    const current = commands.at(-1) as SimpleCommand;
    if (typeof entry !== 'string') {
      if (!('op' in entry)) break;
      if (entry.op === 'glob') current.words.push(entry.pattern);
      else if (/^[<>]/.test(entry.op)) redirection = entry.op;
      else commands.push({ words: [], joinedBy: entry.op });
      continue;
    }
    if (redirection === '<<<') current.input = `${entry}\n`;
    else if (redirection === '<') current.readsFile = entry;
    else if (redirection) current.writes = { path: entry, append: redirection === '>>' };
    else current.words.push(entry);
    redirection = undefined;
  }
  if (hasHeredoc) {
    const body = rest
      .slice(0, -1)
      .map((text) => `${text}\n`)
      .join('');
    const expands = !/<<-?\s*['"\\]/.test(firstLine) && /[$`]|\\\\/.test(body);
    const reader = commands.find(({ words }) => words[0] === 'cat') ?? (commands.at(-1) as SimpleCommand);
    reader.input = expands ? unknown : body;
  }
  return commands.filter(({ words, writes }) => words.length > 0 || writes);
}

function parseOrGiveUp(line: string, workspace: Workspace): ReturnType<typeof parse> {
  try {
    return parse(line.slice(0, 10_000), (name) => variableValue(workspace, name));
  } catch {
    return [unknown];
  }
}

/** The text that a command prints, where its words alone tell. */
export function printedBy({ words: [name, ...args], input }: SimpleCommand): string | undefined {
  const isPlain = !args.some((word) => word.includes(unknown) || word.startsWith('-'));
  if (name === 'cat' && args.length === 0 && input !== unknown) return input;
  if (name === 'echo' && args[0] === '-n') return printedBy({ words: ['echo', ...args.slice(1)] })?.slice(0, -1);
  if (name === 'echo' && isPlain) return `${args.join(' ')}\n`;
  if (name === 'printf' && isPlain && args.length === 1 && !/%|\\[^nt]/.test(args[0] as string)) {
    return args[0]?.replaceAll('\\n', '\n').replaceAll('\\t', '\t');
  }
  return undefined;
}
