import { linesOf } from '../../core/text.ts';
import { commandsIn, startsJob } from '../../examples/shell/syntax.ts';
import type { Step } from '../../examples/types.ts';
import { home } from '../../examples/workspace.ts';
import type { CommandAction } from '../select/actions.ts';
import { outputMatches } from './match-output.ts';
import type { Matcher } from './matcher.ts';
import { visibleLines } from './normalize.ts';

/**
 * `go mod init` prints this when run in the home folder, because it creates ~/go and then takes that for code to tidy.
 */
const tidyHint = 'go: to add module requirements and sums:\n\tgo mod tidy\n';

/**
 * Whether the `# ` lines after a command's output are output too. They are in a marked block, if no blank line comes
 * first.
 */
export function commentsAreOutput({ output, trailingComments, status }: CommandAction, inferred: boolean): boolean {
  return !inferred && output.length > 0 && status === undefined && Boolean(trailingComments?.[0]?.trim());
}

/**
 * Returns each output that the page may mean: it may end after any run of `# ` lines, the rest being the next command's
 * comment.
 */
function outputsWithComments(shown: string[], trailingComments: string[] = []): string[][] {
  return trailingComments.flatMap((line, index) =>
    line.trim() && !trailingComments[index + 1]?.trim() ? [[...shown, ...trailingComments.slice(0, index + 1)]] : [],
  );
}

/** The most ways of locating the typed lines in a transcript that are tried. */
const mostEchoCandidates = 64;

/** Returns each way of removing the echo of typed input, with its line breaks, from the shown lines. */
function withoutEchoes(shown: string[], stdin: string | undefined): string[][] {
  if (stdin === undefined) return [shown];
  const candidates: string[][] = [];
  const read = (lines: string[], typed: string[], from: number): void => {
    const [next, ...rest] = typed;
    if (next === undefined) candidates.push(lines);
    for (let at = from; next !== undefined && at < lines.length && candidates.length < mostEchoCandidates; at++) {
      const line = lines[at]?.trimEnd() ?? '';
      if (line.endsWith(next))
        read(lines.toSpliced(at, 2, line.slice(0, line.length - next.length) + (lines[at + 1] ?? '')), rest, at);
    }
  };
  read(
    shown.filter((line) => line.trim() !== '^D'),
    linesOf(stdin).map((line) => line.trimEnd()),
    0,
  );
  // The lines are also tried as they are, because a password is not echoed.
  return [...candidates, shown];
}

/** Whether what a command printed is what the page shows, in any of the ways that the page can be meant. */
export function isAsShown(
  step: CommandAction,
  shown: string[],
  output: string,
  matcher: Matcher,
  flags: { unordered?: boolean; exact?: boolean; inferred: boolean; cwd: string },
): boolean {
  const { command, trailingComments } = step;
  const outputs = flags.cwd === home && output.includes(tidyHint) ? [output, output.replace(tidyHint, '')] : [output];
  const candidates = [
    ...(commentsAreOutput(step, flags.inferred) ? [] : [shown]),
    ...outputsWithComments(shown, trailingComments),
  ];
  // Go names the package before its errors, and the processor before benchmarks, which few pages trouble to show.
  const isOptional = (line: string): boolean => flags.inferred && /^(# [\w./-]+( \[.*\])?|cpu: .*)$/.test(line);
  const matches = (lines: string[], unordered: boolean): boolean =>
    outputs.some((text) =>
      withoutEchoes(lines, step.stdin).some((each) =>
        outputMatches(
          each.filter((line) => !isOptional(line)),
          visibleLines(text).filter((line) => !isOptional(line)),
          matcher,
          unordered,
        ),
      ),
    );
  // On a terminal, ls prints columns.
  const [[name, ...args] = [], ...others] = commandsIn(command);
  const isPlainList = name === 'ls' && others.length === 0 && args.every((word) => /^(-[aAF]+$|[^-])/.test(word));
  const isInColumns = !flags.exact && isPlainList;
  return (
    candidates.some((lines) => matches(lines, flags.unordered === true)) ||
    (isInColumns &&
      matches(
        shown.flatMap((line) => line.trim().split(/\s+/)),
        true,
      ))
  );
}

/** The lines that a command must print. A page also shows what the terminal adds: a job's number, and `^C`. */
export function shownBy({ command, output, terminal }: Pick<Step, 'command' | 'output' | 'terminal'>): string[] {
  if (terminal) return output.flatMap((line) => (line.trim() === '^C' ? [] : line.replace(/^\^C|\^C$/, '')));
  return startsJob(command) ? output.filter((line) => !/^\[\d+\] \d+$/.test(line)) : output;
}
