import { ContentError, errorAt, type Location } from '../core/diagnostic.ts';
import { parseDuration } from '../core/duration.ts';
import { isGoConstraint } from '../core/go-version.ts';
import { nearest } from '../core/nearest.ts';
import type { Flags, Info } from './types.ts';

const switches = [
  'ignore',
  'no_run',
  'compile_fail',
  'should_panic',
  'hidden',
  'exact',
  'unordered',
  'append',
] as const;

const settings: Record<string, { example: string; read(value: string): Flags | undefined }> = {
  file: { example: 'file=main.go', read: (file) => (file && !file.endsWith('/') ? { file } : undefined) },
  mode: {
    example: 'mode=755',
    read: (mode) => (/^0?[0-7]{3}$/.test(mode) ? { mode: Number.parseInt(mode, 8) } : undefined),
  },
  timeout: {
    example: 'timeout=30s',
    read: (value) => (parseDuration(value) ? { timeout: parseDuration(value) } : undefined),
  },
  go: { example: 'go=>=1.22', read: (go) => (isGoConstraint(go) ? { go } : undefined) },
};

/**
 * The flags for which a near miss is an error. Newer flags are left out, so that pages with a word like one of them
 * still load.
 */
const flagNames = [...switches, ...Object.keys(settings)];

/** Words of Docusaurus, Starlight, Hugo, VitePress, MkDocs and mdBook, some of them close to ours. */
const foreignWords = new Set(
  'showlinenumbers linenos linenums wrap nowrap live noinline copy nocopy twoslash diff editable noplayground collapse frame lang ins del mark line lines name filename icon id code'.split(
    ' ',
  ),
);

function wordsIn(text: string): string[] {
  return text.match(/\{[^{}]*\}|\[[^[\]]*\]|(?:"[^"]*"|'[^']*'|,(?=[<>=])|[^\s,{])+/g) ?? [];
}

/** Pandoc and Hugo put classes and attributes in braces. Of these only a language, a title and what is meant as a switch count. */
function wordsInBraces(braces: string, isFirst: boolean): string[] {
  const inner = wordsIn(braces.slice(1, -1));
  const isSwitch = (word: string): boolean =>
    !word.includes('=') && nearest(word, switches, word.length > 8 ? 2 : 0) !== undefined;
  const language = isFirst ? inner.slice(0, 1).filter((word) => /^\.\w+$/.test(word) && !isSwitch(word.slice(1))) : [];
  const own = inner
    .map((word) => word.replace(/^\./, ''))
    .filter((word) => isSwitch(word) || word.startsWith('title='));
  return [language[0]?.slice(1) ?? braces, ...own.filter((word) => word !== 'append')];
}

export function parseInfo(text: string, location: Location): Info | undefined {
  const refuse = (message: string, help: string): Error => new ContentError([errorAt(location, message, help)]);
  const words = wordsIn(text).flatMap((word, index) =>
    word.startsWith('{') ? wordsInBraces(word, index === 0) : word,
  );
  const [first] = words;
  if (first === undefined) return undefined;
  const hasLanguage = !/^[{[]|=/.test(first) && !switches.some((name) => name === first);
  const language = hasLanguage ? first.toLowerCase().replace(/:.*/, '') : '';
  const flags: Flags = {};
  for (const word of words.slice(hasLanguage ? 1 : 0)) {
    const [, name, quoted] = /^([A-Za-z][\w-]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (name === undefined) continue;
    const value = quoted?.replace(/^(["'])(.*)\1$/s, '$2');
    const setting = Object.hasOwn(settings, name) ? settings[name] : undefined;
    const known = switches.find((candidate) => candidate === name);
    if (setting) {
      const read = /^["']/.test(value ?? '') ? undefined : setting.read(value ?? '');
      if (!read) throw refuse(`"${word}" is no value for ${name}`, `Write it like this: ${setting.example}`);
      Object.assign(flags, read);
    } else if (known) {
      if (value !== undefined) throw refuse(`the flag ${name} takes no value`, `Write ${name} alone, or leave it out.`);
      flags[known] = true;
    } else if (value === undefined && (name === 'merge' || name === 'background' || name === 'output')) {
      flags[name] = true;
    } else if (name === 'stdin' && value) {
      flags.stdin = value.replace(/\\([nt\\])/g, (_, letter) => ({ n: '\n', t: '\t' })[letter as 'n'] ?? letter);
    } else if (name === 'title') {
      flags.title = value;
    } else if (!foreignWords.has(name.toLowerCase())) {
      const meant = nearest(name, flagNames, name.length > 3 ? 2 : 1);
      if (meant) throw refuse(`unknown flag "${name}"`, `Did you mean "${meant}"?`);
    }
  }
  if ((flags.append || flags.mode !== undefined) && !flags.file) {
    throw refuse(`${flags.append ? 'append' : 'mode'} needs a file`, 'Add file=PATH.');
  }
  if (flags.compile_fail && (flags.should_panic || flags.no_run)) {
    throw refuse('what does not compile cannot run', 'Keep compile_fail or the other flag, not both.');
  }
  return { language, flags };
}
