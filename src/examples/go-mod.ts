interface GoMod {
  text: string;
  /** The go command wrote it, and gave it its own version. */
  generated?: boolean;
}

/** The first word after a directive of one line, such as `module` or `go`. */
function directive(goMod: string, name: string): string | undefined {
  const lines = goMod.split('\n').map((line) =>
    line
      .replace(/\/\/.*/, '')
      .trim()
      .split(/\s+/),
  );
  return lines.find(([first]) => first === name)?.[1]?.replace(/^"(.*)"$/, '$1');
}

export function modulePathOf(goMod: string): string | undefined {
  return directive(goMod, 'module');
}

/** What the go command takes a `go.mod` without a `go` line to mean. */
const assumedLanguage = '1.16';

/** The language version of a module. Nothing, if it is that of whichever Go ran `go mod init`. */
export function languageOfModule({ text, generated }: GoMod): string | undefined {
  return /^\d+\.\d+/.exec(directive(text, 'go') ?? '')?.[0] ?? (generated ? undefined : assumedLanguage);
}

/** A `go.mod` from `go mod init` has the version of the Go that wrote it, which the page does not say. */
export function withGoLine(file: GoMod, language: string | undefined): string {
  const { text, generated } = file;
  return generated && language && !languageOfModule(file) ? text.replace('\n', `\n\ngo ${language}\n`) : text;
}
