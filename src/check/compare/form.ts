import { diffArrays } from 'diff';
import { shorten } from '../../core/text.ts';
import type { AlignedLine } from './align.ts';
import { hasPresentTime, withoutTimes } from './clock.ts';
import { outputMatches } from './match-output.ts';
import type { Matcher } from './matcher.ts';

/**
 * Formats JSON on one line with sorted keys, keeping numbers' digits. Returns undefined unless it is an object or
 * array.
 */
function sortedJson(text: string, hasTimes = true): string | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (token, number) =>
    number ? `"\\u0000${number}"` : token,
  );
  const isTime = (value: unknown): boolean =>
    typeof value === 'string' && !hasTimes && /^\0?…$/.test(withoutTimes(value));
  const sorted = (_key: string, value: unknown): unknown =>
    value instanceof Object && !Array.isArray(value)
      ? Object.fromEntries(
          Object.entries(value)
            .filter(([, each]) => !isTime(each))
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : value;
  try {
    return JSON.stringify(JSON.parse(marked), sorted).replace(/"\\u0000([^"]*)"/g, '$1');
  } catch {
    return undefined;
  }
}

function inPlainForm(lines: string[], hasTimes: boolean): string[] {
  const whole = sortedJson(lines.join('\n'), hasTimes);
  return whole ? [whole] : lines.filter((line) => line.trim()).map((line) => sortedJson(line, hasTimes) ?? line);
}

/** Whether two outputs differ only by blank lines, or by the order and layout of JSON. */
export function differsOnlyInForm(shown: string[], printed: string[], matcher: Matcher, unordered: boolean): boolean {
  const plain = inPlainForm(shown, true);
  // A page may leave out the JSON member in which a log line gives the present time.
  const isLog = printed.some(hasPresentTime);
  return (
    outputMatches(plain, inPlainForm(printed, true), matcher, unordered) ||
    (isLog && outputMatches(plain, inPlainForm(printed, false), matcher, unordered))
  );
}

const mostChanges = 3;
const longestLine = 2000;

/**
 * Describes the words in which the first changed line differs, ignoring times. Returns undefined if most of it differs.
 */
export function wordsThatDiffer(difference: AlignedLine[]): string | undefined {
  const [shown = [], printed = []] = ['removed', 'added'].map((change) => {
    const line = difference.find((each) => each.change === change)?.text.slice(0, longestLine) ?? '';
    return withoutTimes(sortedJson(line) ?? line).match(/[\p{L}\d_.]+|\S/gu) ?? [];
  });
  const parts = diffArrays(shown, printed);
  const same = parts.filter(({ added, removed }) => !added && !removed).flatMap(({ value }) => value);
  const spelt = (words: string[]): string => shorten(words.join(' ').replace(/ ?([^\p{L}\d_. ]) ?/gu, '$1'), 60);
  const changes = parts.flatMap(({ added, removed, value }, at) => {
    const next = parts[at + 1];
    if (removed)
      return `has ${spelt(value)}${next?.added ? ` where ${spelt(next.value)} is printed` : ', which is not printed'}`;
    return added && !parts[at - 1]?.removed ? `lacks ${spelt(value)}` : [];
  });
  const isMostlySame = same.length > 3 && same.length >= Math.min(shown.length, printed.length) / 2;
  return isMostlySame && changes.length > 0 && changes.length <= mostChanges
    ? `The page ${changes.join('; it ')}`
    : undefined;
}
