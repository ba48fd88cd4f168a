import { isEllipsis } from './matcher.ts';

/** How Go itself says that a program, a test or a build has failed. */
const crash = /^(panic: |fatal error: |\s*--- FAIL|FAIL\b|exit status \d+$|signal: |(vet: )?\S+\.go:\d+:\d+: )/;

/** Matches the words with which other programs report an error. */
const complaint =
  /\b(error|fail(s|ed|ure)?|fatal|usage|invalid|unknown|cannot|can't|unable|no such|not found|denied|refused|required|missing|undefined|not allowed|goroutine \d+)\b/i;

export function hasCrash(lines: string[]): boolean {
  return lines.some((line) => crash.test(line));
}

/** Whether a reader of these lines would know that something went wrong. */
export function showsFailure(shown: string[]): boolean {
  return hasCrash(shown) || shown.some((line) => complaint.test(line));
}

/**
 * Whether a command failed without the page showing it: the failure is matched only by a wildcard, or no output is
 * shown.
 */
export function hidesFailure(shown: string[], printed: string[], status: number): boolean {
  const isWildcard = (line: string): boolean => isEllipsis(line) || line.includes('[..]') || line.endsWith(' (re)');
  if (showsFailure(shown) || (shown.length > 0 && !shown.some(isWildcard))) return false;
  const isSpeltOut = (line: string): boolean => shown.some((each) => each.includes(/^\W*\w+/.exec(line)?.[0] ?? line));
  const crashes = printed.filter((line) => crash.test(line));
  if (crashes.length > 0)
    return !crashes.some(isSpeltOut) && (status !== 0 || crashes.some((line) => !line.includes('.go:')));
  return status !== 0 && (shown.length === 0 || isEllipsis(shown.at(-1) ?? '') || shown.at(-1)?.trim() === '[..]');
}
