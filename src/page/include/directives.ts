import { tagAt } from '../../../plugins/jsx.ts';
import { shortcodeAt } from '../../../plugins/shortcode-syntax.ts';
import { matchAt } from '../../../plugins/source-syntax.ts';
import type { ReadSetting, ShortcodeInclude } from '../types.ts';
import type { LineRange, Part } from './parts.ts';

/** A file that a page asks for. */
export interface Request extends Part {
  /** A path, or the file's address on the web. */
  file: string;
  /**
   * Where a path is looked for first: beside the page, at the version's root, or in `includeRoots` and the repository's
   * top.
   */
  start: 'page' | 'root' | 'further';
  language?: string;
  /** The rest of the fence's info string, after the language. */
  meta?: string;
  /** The file is shown as code even if it is Markdown. */
  isCode?: boolean;
  /** The directive may be ordinary text, and is left as that if there is no such file. */
  mayBeText?: boolean;
}

/** A directive that includes files. `length` is the number of its characters in the page. */
export interface Directive {
  length: number;
  requests: Request[];
}

interface Syntax {
  /** The generator that defines this syntax also expands it inside a code fence. */
  worksInCode: boolean;
  read(text: string, offset: number, setting: ReadSetting): Directive | undefined;
}

const numberOr = (text: string | undefined): number | undefined => (text ? Number(text) : undefined);

/** MkDocs's `file:section`, or `file:3:10,12:14`. */
function snippet(given: string): Request[] {
  if (given.startsWith('; ')) return [];
  const [, file = '', ranges, section] = /^(.*?)(?::((?:-?\d*(?::-?\d*)?,?)+)|:([A-Za-z][\w-]*))?$/.exec(given) ?? [];
  const bounds = ranges?.split(',').map((range) => range.split(':').map(numberOr) as LineRange);
  return [{ file, start: 'further', section, ranges: bounds }];
}

/** Resolves a path as VitePress does, where `@` is the root of the pages. */
function resolveInVitePress(path: string): Pick<Request, 'file' | 'start'> {
  return path.startsWith('@') ? { file: path.replace(/^@\/?/, ''), start: 'root' } : { file: path, start: 'page' };
}

function mapped(mapping: ShortcodeInclude, values: Record<string, string | undefined>): Request[] {
  const argument = /\{([\w-]+)\}/g;
  const given = (name = ''): string => (Object.hasOwn(values, name) && values[name]) || '';
  // A setting whose pattern needs an argument that the call does not give is left unset.
  const filled = Object.entries(mapping)
    .filter(([, pattern]: [string, string]) => [...pattern.matchAll(argument)].every(([, name]) => given(name)))
    .map(([key, pattern]: [string, string]) => [key, pattern.replace(argument, (_, name: string) => given(name))]);
  const { file = '', section, lines, ...rest }: Partial<ShortcodeInclude> = Object.fromEntries(filled);
  const ranges = lines?.split(',').map((range): LineRange => {
    const [first, last = first] = range.split(/[-:]/).map((number) => number.trim());
    return [numberOr(first), numberOr(last)];
  });
  return [{ ...rest, file, start: 'page', name: section, ranges }];
}

/** Reads a shortcode or a component that the config's `shortcodes` maps to a file. Its closing tag includes nothing. */
function ownTag(
  tag: { name: string; isClosing: boolean; length: number } | undefined,
  values: Record<string, string | undefined> | undefined,
  setting: ReadSetting,
): Directive | undefined {
  const shortcodes = tag ? setting('shortcodes') : {};
  if (!tag || !Object.hasOwn(shortcodes, tag.name)) return undefined;
  return {
    length: tag.length,
    requests: tag.isClosing ? [] : mapped(shortcodes[tag.name] as ShortcodeInclude, values ?? {}),
  };
}

/** Starlight's `<Code code={name} />` and Docusaurus's `<CodeBlock>{name}</CodeBlock>`, for a file that is imported as text. */
function importedCode(text: string, offset: number): Directive | undefined {
  const tag = text.startsWith('<Code', offset) ? tagAt(text, offset) : undefined;
  if (!tag) return undefined;
  const { code, lang, language = lang, title } = tag.attributes;
  const [rest = '', inner] = matchAt(/\s*(\{\s*\w+\s*\})?\s*<\/Code\w*>/y, text, offset + tag.length) ?? [];
  const name = /^\{\s*(\w+)\s*\}$/.exec(code ?? inner ?? '')?.[1];
  const path =
    name &&
    new RegExp(`^import\\s+${name}\\s+from\\s+["'](?:!*raw-loader!(.+?)|(.+?)\\?raw)["']`, 'm')
      .exec(text)
      ?.slice(1)
      .find(Boolean);
  if (!path) return undefined;
  const file = path.replace(/^(@site)?\//, '');
  const meta = title && `title="${title.replace(/["\n]/g, ' ')}"`;
  const request: Request = {
    file,
    start: file === path ? 'page' : 'further',
    language,
    meta,
    isCode: true,
    mayBeText: /^[@~]/.test(file),
  };
  return { length: tag.length + rest.length, requests: [request] };
}

function byPattern(
  pattern: RegExp,
  worksInCode: boolean,
  requests: (groups: (string | undefined)[]) => Request[],
): Syntax {
  return {
    worksInCode,
    read(text, offset) {
      const match = matchAt(pattern, text, offset);
      return match ? { length: match[0].length, requests: requests(match.slice(1)) } : undefined;
    },
  };
}

export const syntaxes: Syntax[] = [
  byPattern(/-+8<-+[ \t]+(["'])(.+)\1/y, true, ([, given = '']) => snippet(given.trim())),
  byPattern(/--8<--[ \t]*\n((?:.*\n){1,200}?)[ \t]*--8<--/y, true, ([names = '']) =>
    names.split('\n').flatMap((name) => (name.trim() ? snippet(name.trim()) : [])),
  ),
  byPattern(
    /<<<[ \t]*([^\s#{[<]+)(?:#([\w.-]+))?[ \t]*(?:\{([\d,-]*)[ \t]*([\w+#-]*)[^{}\n]*\})?[ \t]*(\[.*\])?/y,
    false,
    ([path = '', section, marked, language, label]) => {
      const meta = [marked && `{${marked}}`, label ?? `[${path.split('/').at(-1)}]`].filter(Boolean).join(' ');
      const mayBeText = !/^(@|\.\.?\/)/.test(path);
      return [{ ...resolveInVitePress(path), section, language: language || undefined, meta, isCode: true, mayBeText }];
    },
  ),
  byPattern(
    /<!--[ \t]*@include:[ \t]*([^\s#{]+?)(?:#([\w.-]+?))?(?:\{(\d*),(\d*)\})?[ \t]*-->/y,
    true,
    ([path = '', section, first, last]) => [
      { ...resolveInVitePress(path), section, ranges: first || last ? [[numberOr(first), numberOr(last)]] : undefined },
    ],
  ),
  {
    worksInCode: true,
    read(text, offset, setting) {
      const found = shortcodeAt(text, offset, true);
      return ownTag(found, found?.values, setting);
    },
  },
  {
    worksInCode: false,
    read(text, offset, setting) {
      const found = /^<\/?[A-Z]/.test(text.slice(offset, offset + 3)) ? tagAt(text, offset) : undefined;
      return ownTag(found, found?.attributes, setting);
    },
  },
  { worksInCode: false, read: importedCode },
];
