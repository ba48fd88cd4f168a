import { createRequire } from 'node:module';
import { messageOf } from '../core/diagnostic.ts';
import type { LocatedData } from '../core/json.ts';
import type { SourceText } from '../core/source-text.ts';
import { escapeRegExp } from '../core/text.ts';

/** Parses the TOML between two offsets. */
export function parseToml(source: SourceText, start: number, end: number, subject = 'the front matter'): LocatedData {
  // Loaded on demand: few sites have TOML headers.
  const { parse }: typeof import('smol-toml') = createRequire(import.meta.url)('smol-toml');
  const text = source.text.slice(start, end);
  const entry = (key: unknown): RegExpExecArray | null =>
    new RegExp(`^[ \\t]*["']?${escapeRegExp(String(key))}["']?[ \\t]*=[ \\t]*(?=([^\\s#]*))`, 'm').exec(text);
  try {
    return {
      // The round trip through JSON turns dates into strings, as they are in other headers.
      value: JSON.parse(JSON.stringify(parse(text))),
      offsetOf(path) {
        const match = entry(path[0]);
        return start + (match ? match.index + match[0].length : 0);
      },
      spellingOf: (path) => entry(path.at(-1))?.[1],
    };
  } catch (error) {
    const { line = 1, column = 1 } = error as { line?: number; column?: number };
    const cause = messageOf(error)
      .split('\n')[0]
      ?.replace(/^Invalid TOML document: /, '');
    throw source.error(
      source.offsetOf(source.locate(start).line + line - 1, column),
      `${subject} is not valid TOML: ${cause}`,
      'Write one key = "value" a line, with text in quotes.',
    );
  }
}
