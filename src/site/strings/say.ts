import { getOrAdd } from '../../core/collections.ts';
import type english from './en.json';

export type Key = keyof typeof english;

/** One text, or one for each of the language's plural forms. */
export type Text = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);

/** All that a `Say` is made of, as plain data. */
export interface Wording {
  texts: Record<Key, Text>;
  /** The keys of the counted texts that are not translated, and so follow English plural rules. */
  english: string[];
  labels: Record<string, string>;
  locale: string;
  hash: string;
}

/** The interface's text in one language. */
export interface Say {
  /** Fills each `{name}` from `values`. Their `count` chooses the plural form. */
  (key: Key, values?: Record<string, string | number>): string;
  /** Translates the site's title, or a label of `nav` or of a version. */
  label(text: string): string;
  wording: Wording;
  texts: Record<Key, Text>;
  /** A locale that `Intl` takes. */
  locale: string;
  /** A hash of the language, the texts and the labels. */
  hash: string;
}

const pluralRules = new Map<string, Intl.PluralRules>();

export function sayIn(wording: Wording): Say {
  const { texts, english, labels, locale, hash } = wording;
  const formFor = (key: Key, count: number): Intl.LDMLPluralRule => {
    const name = english.includes(key) ? 'en' : locale;
    return getOrAdd(pluralRules, name, () => new Intl.PluralRules([name, 'en'])).select(count);
  };
  const say = (key: Key, values?: Record<string, string | number>): string => {
    const text = texts[key];
    const form = typeof text === 'string' ? text : (text[formFor(key, Number(values?.count))] ?? text.other);
    return values ? form.replace(/\{(\w+)\}/g, (hole, name) => String(values[name] ?? hole)) : form;
  };
  const label = (text: string): string => (Object.hasOwn(labels, text) ? (labels[text] as string) : text);
  return Object.assign(say, { label, wording, texts, locale, hash });
}
