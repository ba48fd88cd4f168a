import { readFileSync } from 'node:fs';
import { parseDocument } from 'yaml';
import { displayPath } from '../../core/files.ts';
import { parseJson } from '../../core/json.ts';
import { SourceText } from '../../core/source-text.ts';
import { decode } from '../../page/decode.ts';
import { parseToml } from '../../page/toml-header.ts';

// docproof does not validate another generator's configuration, so a value of an unexpected type is ignored.

/** Parses JSON, TOML or YAML, by the file's ending. Throws a located error. */
export function loadData(path: string): unknown {
  const source = new SourceText(displayPath(path), decode(readFileSync(path), displayPath(path)));
  if (path.endsWith('.json')) return parseJson(source, 0, source.text.length, 'this file').value;
  if (path.endsWith('.toml')) return parseToml(source, 0, source.text.length, 'this file').value;
  // MkDocs has tags such as !ENV and !!python/name, which leave their plain values here.
  const document = parseDocument(source.text, {
    logLevel: 'silent',
    prettyErrors: false,
    uniqueKeys: false,
    merge: true,
  });
  const [error] = document.errors;
  if (error)
    throw source.error(
      error.pos[0],
      `this file is not valid YAML: ${error.message}`,
      'Indent with spaces, and quote a value that holds a colon.',
    );
  return document.toJS();
}

/** Returns the value at a path of keys, which are matched without regard to case. */
export function valueAt(data: unknown, ...keys: string[]): unknown {
  const entriesOf = (value: unknown): [string, unknown][] =>
    typeof value === 'object' ? Object.entries(value ?? {}) : [];
  return keys.reduce(
    (value, key) => entriesOf(value).find(([own]) => own.toLowerCase() === key.toLowerCase())?.[1],
    data,
  );
}

export function textAt(data: unknown, ...keys: string[]): string | undefined {
  const value = valueAt(data, ...keys);
  return (typeof value === 'string' && value.trim()) || undefined;
}

/**
 * Returns the strings at a path of keys, where there may be one string or a list. Returns undefined if there are none.
 */
export function textsAt(data: unknown, ...keys: string[]): string[] | undefined {
  const texts = [valueAt(data, ...keys)].flat().filter((each) => typeof each === 'string');
  return texts.length > 0 ? texts : undefined;
}
