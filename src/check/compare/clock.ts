import { escapeRegExp } from '../../core/text.ts';

const moment =
  /\b\d{10}(?:\d{3}){0,3}(?:\.\d+)?\b|\b\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?|\b\d\d?:\d\d(?::\d\d(?:\.\d+)?|[AP]M)/g;

/**
 * A time within this many milliseconds of now counts as the present, since output may wait that long to be compared.
 */
const recent = 20 * 60_000;

/** Parses a timestamp into milliseconds. One without a zone is in UTC, where examples run. */
function timeOf(text: string): number {
  if (/^[\d.]+$/.test(text)) return Number(text.slice(0, 10)) * 1000;
  if (/^\d{4}/.test(text))
    return Date.parse(`${text.replaceAll('/', '-').replace(' ', 'T')}${/Z$|:\d\d[\d.]*[+-]/.test(text) ? '' : 'Z'}`);
  return Date.parse(`${new Date().toDateString()} ${text.replace(/([AP]M)/, ' $1')} UTC`);
}

const presentTimesIn = (line: string): RegExpExecArray[] =>
  [...line.matchAll(moment)].filter(([text]) => Math.abs(timeOf(text) - Date.now()) < recent);

export const hasPresentTime = (line: string): boolean => presentTimesIn(line).length > 0;

/**
 * Whether a shown line equals a printed one, except that it has some other time where the printed one has the present.
 */
export function matchesAtAnotherTime(shown: string, printed: string): boolean {
  const times = presentTimesIn(printed);
  if (times.length === 0) return false;
  const between = [...times, undefined].map((time, index) => {
    const before = times[index - 1];
    return escapeRegExp(printed.slice(before ? before.index + before[0].length : 0, time?.index).replace(/^"|"$/g, ''));
  });
  return new RegExp(`^"?${between.join('"?[\\d.][\\dTZAPM:.+/ -]{2,40}"?')}"?$`).test(shown);
}

export function withoutTimes(line: string): string {
  return line.replace(new RegExp(`"?(?:${moment.source})"?`, 'g'), '…');
}
