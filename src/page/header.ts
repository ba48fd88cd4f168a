import { isScalar, parseDocument } from 'yaml';
import * as z from 'zod';
import { messageOf } from '../core/diagnostic.ts';
import { type KeyPath, type LocatedData, parseJson } from '../core/json.ts';
import { environmentSchema, goConstraintSchema, modulesSchema } from '../core/schemas.ts';
import type { SourceText } from '../core/source-text.ts';
import { validate } from '../core/validate.ts';
import { limits } from './limits.ts';
import { parseToml } from './toml-header.ts';
import type { Header, PageWarning } from './types.ts';

const oneOrMany = <T extends z.ZodType>(list: T): z.ZodType<z.output<T>> =>
  z.preprocess((value) => (typeof value === 'string' ? [value] : value), list);

const headerSchema = z
  .object({
    title: z.string(),
    subtitle: z.string(),
    summary: z.string(),
    path: z.string(),
    redirect: z.string(),
    breadcrumb: z.boolean(),
    hidetoc: z.boolean(),
    template: z.boolean(),
    aliases: oneOrMany(z.array(z.string())),
    removed: z.boolean(),
    after: z.string(),
    check: z.boolean(),
    go: goConstraintSchema,
    env: environmentSchema,
    network: z.boolean(),
    modules: oneOrMany(modulesSchema),
    translatedfrom: z.string().trim().min(1),
  })
  .partial();

const examples: Record<keyof typeof headerSchema.shape, string> = {
  title: '"Title": "Getting started"',
  subtitle: '"Subtitle": "Second edition"',
  summary: '"Summary": "One sentence."',
  path: '"Path": "/doc/start"',
  redirect: '"Redirect": "/doc/start"',
  breadcrumb: '"Breadcrumb": true',
  hidetoc: '"HideTOC": true',
  template: '"Template": true',
  aliases: '"Aliases": ["/doc/old-name"]',
  removed: '"Removed": true',
  after: '"After": "/doc/start"',
  check: '"Check": false',
  go: '"Go": ">=1.22"',
  env: '"Env": {"GO111MODULE": "off"}',
  network: '"Network": true',
  modules: '"Modules": ["github.com/google/go-cmp@v0.6.0"]',
  translatedfrom: '"TranslatedFrom": "v1.2"',
};

interface RawHeader {
  data: LocatedData;
  bodyStart: number;
  warnings?: PageWarning[];
}

/** Reads a JSON, YAML or TOML header. Legacy titles are comments in the body: see `title.ts`. */
export function readHeader(source: SourceText): { header: Header } & Omit<RawHeader, 'data'> {
  const start = source.text.search(/\S|$/);
  const raw = readJsonHeader(source, start) ?? readYamlHeader(source, start) ?? readTomlHeader(source, start);
  if (!raw) return { header: { fields: {}, positions: {} }, bodyStart: 0 };
  return { header: interpret(source, raw.data), bodyStart: raw.bodyStart, warnings: raw.warnings };
}

function readJsonHeader(source: SourceText, start: number): RawHeader | undefined {
  const head = source.text.slice(start, start + limits.headerCharacters);
  // `<!--{{code …}}-->` is what an offline generator left, and `<!-- {note} -->` an ordinary comment.
  const opening = /^<!--(?:(?=\{(?!\{))|\s+(?=\{\s*["“]))/.exec(head);
  if (!opening) return undefined;
  const endings = [...head.matchAll(/"(?:[^"\\\n]|\\.)*"?|\}\s*-->/g)].filter(([token]) => token.startsWith('}'));
  // An unclosed string hides the end; parsing up to that end then names the string.
  const ending = endings[0] ?? /\}\s*-->/.exec(head);
  if (!ending) throw endless(source, start, /\}\s*-->/, 'the header', 'Close it with }--> after its last entry.');
  const data = parseJson(source, start + opening[0].length, start + ending.index + 1, 'the header');
  return { data, bodyStart: start + ending.index + ending[0].length };
}

function readYamlHeader(source: SourceText, start: number): RawHeader | undefined {
  const head = source.text.slice(start, start + limits.headerCharacters);
  const opening = /^---[ \t]*\n/.exec(head);
  if (!opening) return undefined;
  const ending = /\n---[ \t]*(?=\n|$)/.exec(head);
  if (!ending)
    throw endless(source, start, /\n---[ \t]*$/m, 'the front matter', 'Close it with a line of three hyphens (---).');
  const yamlStart = start + opening[0].length;
  const document = parseDocument(head.slice(opening[0].length, ending.index + 1), {
    prettyErrors: false,
    logLevel: 'error',
  });
  const notYaml = (offset: number, cause: string): Error =>
    source.error(
      yamlStart + offset,
      `the front matter is not valid YAML: ${cause}`,
      'Write one "key: value" a line, indent with spaces, and quote a value that holds a colon.',
    );
  const error = document.errors.find(({ code }) => code !== 'DUPLICATE_KEY');
  if (error) throw notYaml(error.pos[0], error.message);
  const warnings = document.errors.map(({ pos: [offset] }): PageWarning => {
    const { line, column } = source.locate(yamlStart + offset);
    const key = /[^:\n]*/.exec(source.text.slice(yamlStart + offset))?.[0] ?? '';
    const [message, help] = [`the front matter has the key "${key}" twice`, 'Remove one. The last counts.'];
    if (column === 1 && Object.hasOwn(examples, key.toLowerCase()))
      throw source.error(yamlStart + offset, message, 'Remove one.');
    return { line, column, message, help };
  });
  let value: unknown;
  try {
    // The round trip through JSON throws for an alias that contains itself.
    value = JSON.parse(JSON.stringify(document.toJS() ?? {}));
  } catch (cause) {
    throw notYaml(0, messageOf(cause).split('\n')[0] ?? '');
  }
  if (typeof value !== 'object' || Array.isArray(value)) throw notYaml(0, 'it has no keys');
  const nodeAt = (path: KeyPath): unknown => document.getIn(path, true);
  const data: LocatedData = {
    value,
    offsetOf: (path) => yamlStart + ((nodeAt(path) as { range?: number[] } | undefined)?.range?.[0] ?? 0),
    spellingOf(path) {
      const node = nodeAt(path);
      return isScalar(node) ? node.source : undefined;
    },
  };
  return { data, warnings, bodyStart: start + ending.index + ending[0].length };
}

function readTomlHeader(source: SourceText, start: number): RawHeader | undefined {
  const head = source.text.slice(start, start + limits.headerCharacters);
  const opening = /^\+\+\+[ \t]*\n/.exec(head);
  if (!opening) return undefined;
  const closing = /\n\+\+\+[ \t]*(?=\n|$)/;
  const ending = closing.exec(head);
  if (!ending)
    throw endless(source, start, closing, 'the front matter', 'Close it with a line of three plus signs (+++).');
  const data = parseToml(source, start + opening[0].length, start + ending.index + 1);
  return { data, bodyStart: start + ending.index + ending[0].length };
}

/** The error for a header that does not end within the limit. */
function endless(source: SourceText, start: number, closing: RegExp, name: string, help: string): Error {
  if (!closing.test(source.text.slice(start))) return source.error(start, `${name} has no end`, help);
  const message = `${name} is too long: the limit is ${limits.headerCharacters / 1024} KiB`;
  return source.error(start, message, 'Move its long values into the page.');
}

function interpret(source: SourceText, data: LocatedData): Header {
  const entries = Object.entries(data.value as object).filter(([, value]) => value !== null);
  const spelling = new Map(entries.map(([key]) => [key.toLowerCase(), key]));
  const fields = Object.fromEntries(entries.map(([key, value]) => [key.toLowerCase(), value]));
  const known = entries
    .filter(([key, value]) => Object.hasOwn(examples, key.toLowerCase()) && !namesLayout(key, value))
    .map(([key, value]): [string, unknown] => [key.toLowerCase(), numbersAsText(value, [key], data)]);
  const locate = ([key, ...rest]: KeyPath): ReturnType<SourceText['locate']> =>
    source.locate(data.offsetOf([spelling.get(String(key)) ?? '', ...rest]));
  const header = validate(headerSchema, Object.fromEntries(known), {
    locate,
    exampleFor: (key) => examples[key as keyof typeof examples],
    keysAt: () => [],
  });
  const positions = known.map(([key]) => [key, { line: locate([key]).line, column: locate([key]).column }]);
  return { ...header, fields: { ...fields, ...header }, positions: Object.fromEntries(positions) };
}

/** Whether a `template` key names a layout, as `template: home.html` does in other generators. */
function namesLayout(key: string, value: unknown): boolean {
  return key === 'template' && typeof value === 'string' && !/^(true|false|yes|no|on|off|)$/i.test(value.trim());
}

/** No key of ours takes a number, so `title: 1.10` and `CGO_ENABLED: 0` mean their text. */
function numbersAsText(value: unknown, path: KeyPath, data: LocatedData): unknown {
  if (typeof value === 'number') return data.spellingOf(path) ?? String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, numbersAsText(item, [...path, key], data)]),
  );
}
