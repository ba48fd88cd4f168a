import { InvalidArgumentError } from 'commander';
import { parseDuration } from '../core/duration.ts';
import { asFolderUrl } from '../core/url.ts';

/** Parses a flag's duration into milliseconds. */
export function asDuration(text: string): number {
  const milliseconds = parseDuration(text);
  if (milliseconds === undefined) throw new InvalidArgumentError('Give a duration such as 30s or 2m.');
  return milliseconds;
}

export function asCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

export function asShard(text: string): [index: number, total: number] {
  const [index = 0, total = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  if (index < 1 || index > total) throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
  return [index, total];
}

/** Gathers the values of a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** The value of `--base`, with a slash at each end. */
export function asBase(text: string): string {
  if (/^[a-z]+:|[?#\\"<>]|(^|\/)\.\.?(\/|$)/i.test(text)) throw new InvalidArgumentError('Give a path such as /docs/.');
  return asFolderUrl(text.replaceAll(' ', '%20'));
}

export function asOrigin(text: string): string {
  if (!/^https?:/.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('Give a URL such as https://docs.example.com.');
  }
  return text;
}
