import { createRequire } from 'node:module';
import type { RE2JS } from 're2js';
import { messageOf } from '../../core/diagnostic.ts';
import type { Refuse } from '../include/find.ts';
import { type Excerpt, linesOfPart, withoutBlankEnds } from '../include/parts.ts';

/** A line of an included file: its number, `$` for the last, or a `/pattern/`. Alone, it may also name a declaration or a section. */
export type Address = string | number;
/** The lines that `{{code}}` or `{{play}}` shows for the arguments after the file's name. */
export function excerpt(action: 'code' | 'play', file: string, text: string, args: Address[], refuse: Refuse): Excerpt {
  const addresses = [...args];
  const last = addresses.at(-1);
  const givenLabel = typeof last === 'string' && last.startsWith('HL') ? (addresses.pop() as string) : undefined;
  const label = givenLabel ?? (action === 'code' ? 'HL' : undefined);
  const isNumbered = addresses.at(-1) === 0 || (addresses.length === 3 && typeof addresses[2] === 'number');
  const numbering = isNumbered ? (addresses.pop() as number) : undefined;
  if (addresses.length > 2) throw refuse(`{{${action}}} has too many addresses`, 'Give a start and an end at most.');

  const [from, to] = addresses;
  const isName = typeof from === 'string' && to === undefined && /^[\p{L}_][\p{L}\d_.-]*$/u.test(from);
  const chosen = isName
    ? linesOfPart({ path: file, text }, { name: from }, refuse)
    : between(file, text, addresses, refuse);
  const lines = withoutBlankEnds(
    chosen
      .map(({ text, number }) => ({ ...readMarker(text, label), number }))
      .filter((line) => !line.text.endsWith('OMIT')),
  );
  return { lines, firstNumber: numbering === 0 ? lines[0]?.number : numbering };
}

function between(file: string, text: string, [from, to]: Address[], refuse: Refuse): Excerpt['lines'] {
  const all = text.split('\n');
  const start = from === undefined ? 0 : findLine(file, all, from, 0, refuse);
  const end =
    from === undefined ? all.length - 1 : to === undefined ? start : findLine(file, all, to, start + 1, refuse);
  if (end < start) throw refuse(`line ${end + 1} of ${file} comes before line ${start + 1}`, 'Swap the addresses.');
  return all.slice(start, end + 1).map((line, index) => ({ text: line, number: start + index + 1 }));
}

function readMarker(line: string, label: string | undefined): { text: string; highlighted: boolean } {
  const marker = label === undefined ? null : /\s\/\/ (HL\w*)$/.exec(line);
  const code = marker ? line.slice(0, marker.index).trimEnd() : '';
  return code ? { text: code, highlighted: marker?.[1] === label } : { text: line.trimEnd(), highlighted: false };
}

function findLine(file: string, lines: string[], address: Address, from: number, refuse: Refuse): number {
  const lineCount = lines.at(-1) === '' ? lines.length - 1 : lines.length;
  if (typeof address === 'number') {
    if (address >= 1 && address <= lineCount) return address - 1;
    throw refuse(`${file} has no line ${address}`, `Give a line from 1 to ${lineCount}.`);
  }
  if (address === '$') return Math.max(0, lineCount - 1);
  if (!/^\/.+\/$/s.test(address)) {
    throw refuse(
      `"${address}" is no address`,
      'Give a line number, `$`, or a pattern between slashes: `/^func main/`.',
    );
  }
  // Loaded on demand: few sites take excerpts by a pattern.
  const engine: typeof RE2JS = createRequire(import.meta.url)('re2js').RE2JS;
  let pattern: RE2JS;
  try {
    pattern = engine.compile(address.slice(1, -1), engine.MULTILINE);
  } catch (error) {
    throw refuse(`${address} is no Go regexp: ${messageOf(error)}`, 'Put a backslash before a literal ( [ * or +.');
  }
  for (let index = from; index < lines.length; index++) {
    if (pattern.matcher(index < lines.length - 1 ? `${lines[index]}\n` : (lines[index] ?? '')).find()) return index;
  }
  const where = from > 0 ? `after line ${from} of ${file}` : `of ${file}`;
  throw refuse(`no line ${where} matches ${address}`, 'Change the pattern to match the file as it is now.');
}
