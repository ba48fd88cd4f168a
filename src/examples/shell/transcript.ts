import type { Step } from '../types.ts';
import { completenessOf, isBlankScript, openHeredocs, parseShell } from './syntax.ts';

export interface Transcript {
  steps: Step[];
  /** The first line before any prompt that is neither blank nor a comment. */
  strayLine?: number;
}

const plainPrompt = /^\$(?:[ \u00a0\t]|$)/;
/** `me@host:~/x$ `, `[me@host x]$ ` and macOS's `host:dir me$ `. */
const hostPrompt =
  /^(?:[\w.-]{1,64}@[\w.-]{1,64}:[^$\n]{0,200}|\[[\w.-]{1,64}@[^\]$\n]{1,200}\]|[\w.-]{1,64}:[^\s$]{1,200} [\w.-]{1,64})?\$(?:[ \u00a0]|$)/;
/**
 * These prompts also begin quotations and comments, so they count only if the block opens with one and a known command.
 */
const otherPrompts = ['%', '>', '❯', '➜'].map((sign): [RegExp, RegExp] => [
  new RegExp(`^${sign} +`),
  new RegExp(String.raw`^\s*${sign} +(go|cd|mkdir|curl|git|ls|cat|\./\S+)(\s|$)`),
]);
const endOfInput = '^D';
const continuationPrompt = /^>(?: |$)/;

/** Splits a transcript into commands and their output.  */
export function parseTranscript(text: string): Transcript {
  const raw = text.split('\n');
  const hasDollar = raw.some((line) => hostPrompt.test(line.trimStart()));
  const other = hasDollar ? undefined : otherPrompts.find(([, opening]) => opening.test(text))?.[0];
  const first = raw.findIndex((line) => (other ?? hostPrompt).test(line.trimStart()));
  if (first < 0) return { steps: [] };
  const indent = /^[ \t]*/.exec(raw[first] as string)?.[0] ?? '';
  const lines = raw.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  lines.forEach((line, index) => {
    if (line.trimEnd() === endOfInput) lines[index] = endOfInput;
  });
  lines[first] = (raw[first] as string).trimStart();
  const prompt = other ?? (plainPrompt.test(lines[first]) ? plainPrompt : hostPrompt);
  const isPrompt = (index: number): boolean => prompt.test(lines[index] ?? '');

  const steps: Step[] = [];
  for (let start = first; start < lines.length; ) {
    const { command, prompts } = readCommand(lines, start, prompt);
    const outputStart = start + prompts.length;
    let next = outputStart;
    while (next < lines.length && !isPrompt(next)) next++;
    let end = next;
    const isFiller = (line: string): boolean => line.trim() === '' || (next < lines.length && /^# /.test(line));
    while (end > outputStart && isFiller(lines[end - 1] as string)) end--;
    const output = lines.slice(outputStart, end);
    const shownStatus = /^\[(\d{1,3})\]\s*$/.exec(output.at(-1) ?? '')?.[1];
    const status = Number(shownStatus) <= 255 ? Number(shownStatus) : undefined;
    if (status !== undefined) output.pop();
    const promptLengths = prompts.map(
      (length, index) => length + (raw[start + index] as string).length - (lines[start + index] as string).length,
    );
    const lastComment = lines.slice(end, next).findLastIndex((line) => line.trim());
    const trailingComments = lastComment < 0 ? undefined : lines.slice(end, end + lastComment + 1);
    steps.push({ command, output, trailingComments, status, start, outputStart, end, promptLengths, indent });
    start = next;
  }
  const stray = raw.slice(0, first).findIndex((line) => !/^\s*(#|$)/.test(line));
  return { steps, strayLine: stray < 0 ? undefined : stray };
}

/**
 * Limits a command's length. One with an unclosed quote would otherwise be parsed again for each line of a long block.
 */
const mostContinuedLines = 500;

interface ReadCommand {
  command: string;
  /** The length of the prompt on each line of the command. */
  prompts: number[];
}

/**
 * Reads lines until bash would find the command complete. If it never is, only lines continued by `> ` or `\` belong to
 * it.
 */
function readCommand(lines: string[], start: number, prompt: RegExp): ReadCommand {
  const parts: string[] = [];
  const prompts: number[] = [];
  const next = (): string | undefined => lines[start + parts.length];
  const take = (pattern?: RegExp): string => {
    const line = next() as string;
    const length = pattern?.exec(line)?.[0].length ?? 0;
    prompts.push(length);
    parts.push(line.slice(length));
    return line.slice(length);
  };

  const first = take(prompt);
  const typed = isTypedInto(first) ? lines.indexOf(endOfInput, start) : -1;
  if (typed > 0) {
    const body = lines.slice(start + 1, typed);
    let delimiter = 'EOF';
    while (body.includes(delimiter)) delimiter += '_';
    const command = [`${first.trimEnd()} <<'${delimiter}'`, ...body, delimiter].join('\n');
    return { command, prompts: [...prompts, ...body.map(() => 0), 0] };
  }
  for (let round = 0; round < mostContinuedLines; round++) {
    const command = parts.join('\n');
    const state = completenessOf(command);
    if (state === 'complete') return { command, prompts };
    const following = next();
    if (state === 'wrong' || following === undefined) break;
    const delimiter = command.endsWith('\\') ? undefined : openHeredocs(command)[0]?.delimiter?.value;
    if (delimiter !== undefined) {
      const ends = (text: string): boolean => text.replace(/^\t+/, '') === delimiter;
      const closing = lines
        .slice(start + parts.length)
        .find((text) => ends(text) || ends(text.replace(continuationPrompt, '')));
      const bodyPrompt = closing !== undefined && !ends(closing) ? continuationPrompt : undefined;
      while (next() !== undefined && !ends(take(bodyPrompt)));
    } else if (prompt.test(following) && !command.endsWith('\\')) break;
    else take(continuationPrompt);
  }
  const isMeant = (index: number): boolean => (prompts[index] ?? 0) > 0 || parts[index - 1]?.endsWith('\\') === true;
  const length = [...parts.keys(), parts.length].findIndex(
    (index) => index > 0 && (index === parts.length || !isMeant(index)),
  );
  return { command: parts.slice(0, length).join('\n'), prompts: prompts.slice(0, length) };
}

/** Whether a line is `cat > file`, into which a reader types up to `^D`. */
function isTypedInto(line: string): boolean {
  const [only, ...others] = parseShell(line).commands.map(({ command }) => command);
  if (only?.type !== 'Command' || others.length > 0 || only.name?.value !== 'cat' || only.args.length > 0) return false;
  return only.redirects.length === 1 && /^>>?$/.test(only.redirects[0]?.operator ?? '');
}

/** Whether a step is a prompt followed by nothing or only a comment. */
export function isIdle({ command }: Step): boolean {
  return isBlankScript(command);
}
