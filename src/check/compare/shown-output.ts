import { startsJob } from '../../examples/shell/syntax.ts';
import type { Step } from '../../examples/types.ts';

/** The lines that a command must print. A page also shows what the terminal adds: a job's number, and `^C`. */
export function shownBy({ command, output, terminal }: Pick<Step, 'command' | 'output' | 'terminal'>): string[] {
  if (terminal) return output.flatMap((line) => (line.trim() === '^C' ? [] : line.replace(/^\^C|\^C$/, '')));
  return startsJob(command) ? output.filter((line) => !/^\[\d+\] \d+$/.test(line)) : output;
}
