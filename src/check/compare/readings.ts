import { home } from '../../examples/workspace.ts';
import type { CommandAction } from '../plan/actions.ts';
import { outputMatches } from './match-output.ts';
import type { Matcher } from './matcher.ts';
import { visibleLines } from './normalize.ts';

/** `go mod init` makes ~/go, and in the home itself then takes that for code to tidy. */
const tidyHint = 'go: to add module requirements and sums:\n\tgo mod tidy\n';

/** Whether what a command printed is what the page shows, in any of the ways that the page can be meant. */
export function isAsShown(
  { command, cwd, remarks }: CommandAction,
  shown: string[],
  output: string,
  matcher: Matcher,
  flags: { unordered?: boolean; exact?: boolean },
): boolean {
  const outputs = cwd === home && output.includes(tidyHint) ? [output, output.replace(tidyHint, '')] : [output];
  const readings = remarks ? [shown, [...shown, ...remarks]] : [shown];
  const matches = (lines: string[], unordered: boolean): boolean =>
    outputs.some((text) => outputMatches(lines, visibleLines(text), matcher, unordered));
  // On a terminal, ls prints columns.
  const isInColumns = !flags.exact && /^ls( -[aAF]+)?( [^\s|>-]\S*)?$/.test(command);
  return (
    readings.some((lines) => matches(lines, flags.unordered === true)) ||
    (isInColumns &&
      matches(
        shown.flatMap((line) => line.trim().split(/\s+/)),
        true,
      ))
  );
}
