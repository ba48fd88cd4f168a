import { type Command, forEachChild, type HereDoc, type ParsedScript, parse, type SyntaxNode } from 'unbash';
import { getOrAdd } from '../../core/collections.ts';

const mostRemembered = 2000;
const scripts = new Map<string, ParsedScript>();

export function parseShell(script: string): ParsedScript {
  if (scripts.size > mostRemembered) scripts.clear();
  return getOrAdd(scripts, script, () => parse(script));
}

/** Every node of one type at or below a node, in order. */
export function nodesOfType<Type extends SyntaxNode['type']>(
  type: Type,
  root: SyntaxNode,
): Extract<SyntaxNode, { type: Type }>[] {
  const found: Extract<SyntaxNode, { type: Type }>[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === type) found.push(node as Extract<SyntaxNode, { type: Type }>);
    const children: SyntaxNode[] = [];
    forEachChild(node, (child) => void children.push(child));
    while (children.length > 0) pending.push(children.pop() as SyntaxNode);
  }
  return found;
}

/** The heredocs that still wait for their last line. */
export function openHeredocs(script: string): HereDoc[] {
  if (!script.includes('<<')) return [];
  return nodesOfType('HereDoc', parseShell(script)).filter(({ closing, delimiter }) => delimiter && !closing);
}

/** Says whether a script parses. `open` means that an interactive bash would ask for another line. */
export function completenessOf(script: string): 'complete' | 'open' | 'wrong' {
  const own = parseShell(script).errors ?? [];
  if (own.some(({ message }) => message.startsWith('unterminated'))) return 'open';
  if (own.some(({ message }) => !message.startsWith('expected') || message.includes('redirect'))) return 'wrong';
  return own.length > 0 || openHeredocs(script).length > 0 || endsInEscape(script) ? 'open' : 'complete';
}

/** Whether a script ends in a backslash that continues the line, and is not in a comment. */
function endsInEscape(script: string): boolean {
  if (!script.endsWith('\\')) return false;
  const last = parseShell(`${script}\n :`).commands.at(-1);
  return (last?.pos ?? 0) <= script.length;
}

/** The words of a command as they are written, less their quotes. Variables set for it are left out. */
export function wordsOf({ name, args }: Command): string[] {
  return name ? [name.value, ...args.map((word) => (word.type === 'Word' ? word.value : word.text))] : [];
}

/** The words of every simple command in a script, wherever it is nested. */
export function commandsIn(script: string): string[][] {
  return nodesOfType('Command', parseShell(script))
    .map(wordsOf)
    .filter((words) => words.length > 0);
}

/** Whether a script calls a program, with an argument that matches `argument` if that is given. */
export function calls(script: string, program: RegExp, argument?: RegExp): boolean {
  return commandsIn(script).some(
    ([name = '', ...args]) => program.test(name) && (!argument || args.some((word) => argument.test(word))),
  );
}

/** Whether a script leaves something running with `&`. */
export function startsJob(script: string): boolean {
  const last = nodesOfType('Statement', parseShell(script)).findLast(({ background }) => background);
  const waits = nodesOfType('Command', parseShell(script)).filter(({ name }) => name?.value === 'wait');
  return last !== undefined && !waits.some(({ pos }) => pos >= last.end);
}

/** Whether a script is blank or only comments, and so runs nothing. */
export function isBlankScript(script: string): boolean {
  const { commands, errors } = parseShell(script);
  return commands.length === 0 && !errors;
}
