import type english from './en.json';

export type Key = keyof typeof english;

/** One text, or one for each of the language's plural forms. */
export type Text = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);

/** The interface's text in one language. */
export interface Say {
  /** Fills each `{name}` from `values`. Their `count` chooses the plural form. */
  (key: Key, values?: Record<string, string | number>): string;
  /** The site's title, or a label of `nav` or of a version. */
  label(text: string): string;
  texts: Record<Key, Text>;
  /** A locale that `Intl` takes. */
  locale: string;
  /** Equal for equal texts. */
  hash: string;
}
