import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as z from 'zod';
import { displayPath } from '../../core/files.ts';
import { hashOf } from '../../core/hash.ts';
import { parseJson } from '../../core/json.ts';
import { packagePath } from '../../core/package.ts';
import { SourceText } from '../../core/source-text.ts';
import { validate } from '../../core/validate.ts';
import type { Site } from '../../load/types.ts';
import { decode } from '../../page/decode.ts';
import { type Key, type Say, sayIn, type Text } from './say.ts';

type Texts = Say['texts'];

function shipped(name: string): Texts {
  return JSON.parse(readFileSync(packagePath(`src/site/strings/${name}.json`), 'utf8'));
}

const holesIn = (text: Text): string[] => JSON.stringify(text).match(/\{\w+\}/g) ?? [];

/**
 * A translated text may use only the `{name}` placeholders of the English one, and has plural forms only if that has.
 */
function schemaFor(english: Text): z.ZodType {
  const holes = [...new Set(holesIn(english))];
  const one = z
    .string()
    .refine(
      (text) => holesIn(text).every((hole) => holes.includes(hole)),
      `it can have ${holes.join(', ') || 'no {name}'}${holes.length > 0 ? ' and no other {name}' : ''}`,
    );
  if (typeof english === 'string') return one;
  return z.union([
    one,
    z
      .partialRecord(z.enum(['zero', 'one', 'two', 'few', 'many', 'other']), one)
      .refine(({ other }) => other !== undefined, 'it lacks "other"'),
  ]);
}

/** Texts that an earlier release showed, and that a site's own file may still have. */
const retired = { noSuchPage: z.string(), noExamples: z.string() };

function readOwn(path: string, english: Texts): Partial<Texts> & { labels?: Record<string, string> } {
  const file = displayPath(path);
  const source = new SourceText(file, decode(readFileSync(path), file));
  const data = parseJson(source, 0, source.text.length, 'the file');
  const shape = Object.fromEntries(Object.entries(english).map(([key, text]) => [key, schemaFor(text)]));
  const examples: Record<string, unknown> = { ...english, labels: { 'Start here': '从这里开始' } };
  return validate(
    z.strictObject({ ...shape, ...retired, labels: z.record(z.string(), z.string().min(1)) }).partial(),
    data.value,
    {
      locate: (keys) => source.locate(data.offsetOf(keys)),
      exampleFor: (key) => (key in examples ? `"${key}": ${JSON.stringify(examples[key])}` : '{"copy": "Copy"}'),
      keysAt: () => Object.keys(examples),
    },
  );
}

function localeOf(lang: string): Intl.Locale {
  try {
    return new Intl.Locale(lang);
  } catch {
    return new Intl.Locale(lang.split('-')[0] as string);
  }
}

/**
 * Loads the interface's text for a site's language. The site's own file overrides docproof's translation, which
 * overrides English.
 */
export function loadStrings({ dir, config }: Pick<Site, 'dir' | 'config'>): Say {
  const lang = config.lang ?? 'en';
  const locale = localeOf(lang);
  const english = shipped('en');
  const given = config.strings?.[lang] ?? config.strings?.[locale.language];
  const { labels = {}, ...own } = given ? readOwn(resolve(dir, given), english) : {};
  const isSimplified = locale.language === 'zh' && locale.maximize().script === 'Hans';
  const texts: Texts = { ...english, ...(isSimplified ? shipped('zh') : {}), ...own };
  const counted = Object.entries(english).filter(
    ([key, text]) => typeof text !== 'string' && texts[key as Key] === text,
  );
  const hash = hashOf(lang, texts, labels);
  return sayIn({ texts, english: counted.map(([key]) => key), labels, locale: locale.baseName, hash });
}
