import type { TracedFile } from './workspace.ts';

export function goLineOf(goMod: string): string | undefined {
  return /^go (\d+\.\d+)/m.exec(goMod)?.[1];
}

/** A `go.mod` from `go mod init` has the version of the Go that wrote it, which the page does not say. */
export function withGoLine({ text, generated }: TracedFile, language: string | undefined): string {
  return generated && language && !goLineOf(text) ? text.replace('\n', `\n\ngo ${language}\n`) : text;
}
