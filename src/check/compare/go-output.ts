import { shorten } from '../../core/text.ts';
import { visibleLines } from './normalize.ts';

// Reads what the go command, the compiler and tests print.

export interface Position {
  path: string;
  line: number;
  column?: number;
}

/** The position in a Go file that a line of output names. */
export function positionIn(text: string): Position | undefined {
  const [, path, line, column] = /([^\s:()"']*\.go):(\d+)(?::(\d+))?/.exec(text.slice(0, 500)) ?? [];
  return path === undefined ? undefined : { path, line: Number(line), column: column ? Number(column) : undefined };
}

export function withoutPosition(line: string): string {
  return line.replace(/^.*?\.go:\d+(:\d+)?: /, '');
}

/** The compiler's messages among some lines. They have a column, which the messages of tests and panics lack. */
export function compilerErrorsIn(lines: string[]): string[] {
  return lines.filter((line) => positionIn(line)?.column !== undefined).map(withoutPosition);
}

/** The `//go:embed` pattern for which the go command found no file. */
export function unmatchedEmbedIn(lines: string[]): string | undefined {
  return /pattern (.*): no matching files/.exec(lines.join('\n'))?.[1];
}

/** The start of some output, short enough for a report. */
export function excerptOf(output: string | string[], length = 40): string[] {
  const all = typeof output === 'string' ? visibleLines(output.slice(0, 100_000)) : output;
  const lines = all.slice(0, length).map((line) => shorten(line, 400));
  return all.length > length ? [...lines, '…'] : lines;
}
