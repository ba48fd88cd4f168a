interface GoMod {
  text: string;
  /** The file came from `go mod init`, so its `go` line is that of whichever toolchain runs the page. */
  generated?: boolean;
}

const word = /\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|[()]|=>|(?:(?!\/\/|=>)[^\s()])+/g;

/** Returns the arguments of each `verb` directive of a go.mod or go.work. It works where Go is not installed. */
export function directivesIn(text: string, verb: string): string[][] {
  const found: string[][] = [];
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const words = (line.match(word) ?? [])
      .filter((each) => !each.startsWith('//'))
      .map((each) => each.replace(/^["`]|["`]$/g, ''));
    if (words[0] === ')') block = undefined;
    else if (words.at(-1) === '(') block = words[0];
    else if (block === verb && words.length > 0) found.push(words);
    else if (!block && words[0] === verb) found.push(words.slice(1).filter((each) => !/^[()]$/.test(each)));
  }
  return found;
}

/** What a go.mod's `module` line says. */
export function modulePathIn(goMod: string): string | undefined {
  return directivesIn(goMod, 'module')[0]?.[0];
}

/** What the go command takes a `go.mod` without a `go` line to mean. */
const assumedLanguage = '1.16';

/** Returns a module's language version, or undefined if that depends on which Go ran `go mod init`. */
export function languageOfModule({ text, generated }: GoMod): string | undefined {
  return /^\d+\.\d+/.exec(directivesIn(text, 'go')[0]?.[0] ?? '')?.[0] ?? (generated ? undefined : assumedLanguage);
}

/**
 * Returns a go.mod's text. One from `go mod init` gets a `go` line for `language`, since the page does not give its
 * version.
 */
export function withGoLine(file: GoMod, language: string | undefined): string {
  const { text, generated } = file;
  return generated && language && !languageOfModule(file) ? text.replace('\n', `\n\ngo ${language}\n`) : text;
}
