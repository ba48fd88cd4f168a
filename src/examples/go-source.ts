const commentOrLiteral = /\/\/[^\n]*|\/\*.*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|`[^`]*`?|'(?:[^'\\\n]|\\.)*'?/gs;

export function withoutComments(source: string): string {
  return source.replace(commentOrLiteral, (token) => (token.startsWith('/') ? token.replace(/[^\n]/g, ' ') : token));
}

export function packageOf(source: string): string | undefined {
  return /^\s*package[ \t]+([\p{L}_][\p{L}\d_]*)[ \t]*(?:[;\n]|$)/u.exec(withoutComments(source))?.[1];
}

export interface Import {
  path: string;
  line: number;
}

export function importsOf(source: string): Import[] {
  const code = withoutComments(source);
  const head = code.slice(0, code.search(/(?:^|;)[ \t]*(?:func|type|var|const)\b|$(?![\s\S])/m));
  return head.split('\n').flatMap((text, index) =>
    [...text.matchAll(/"([^"]+)"|`([^`]+)`/g)].map((match) => ({
      path: (match[1] ?? match[2]) as string,
      line: index + 1,
    })),
  );
}

export function isStandard(importPath: string): boolean {
  return !importPath.split('/')[0]?.includes('.');
}

export function hasMain(source: string): boolean {
  return packageOf(source) === 'main' && /\bfunc\s+main\s*\(/.test(withoutComments(source));
}

export function hasTests(source: string): boolean {
  return /^func (?:(?:Test|Benchmark|Fuzz)\w*\(\w+ \*testing\.|Example\w*\(\))/m.test(source);
}

/** A file that a reader could save as it stands: it declares something, and leaves nothing out. */
export function isWholeFile(source: string): boolean {
  const code = withoutComments(source);
  return (
    packageOf(source) !== undefined &&
    /^[ \t]*(func|type|var|const)\b/m.test(code) &&
    !/^[ \t]*(\.\.\.|…)[ \t]*$|\{ ?(\.\.\.|…) ?\}/m.test(code)
  );
}

export function looksLikeGo(text: string): boolean {
  return /^[ \t]*(package \w+$|import [("]|func[ (]|(type|var|const) [\w(]|(if|for|switch|select)\b.*\{$|(defer|go) \w.*\)$)|:=|\bfmt\.\w+\(|(?<!:)\/\/ /m.test(
    text,
  );
}

export interface OutputComment {
  lines: string[];
  unordered: boolean;
  /** The line of `// Output:`, from 0. */
  start: number;
  /** The line of the first output: the same, or the next. */
  shownFrom: number;
}

/** The `// Output:` comment that ends a function or the file. */
export function outputComment(source: string): OutputComment | undefined {
  const lines = source.split('\n').map((line) => line.trim());
  const marker = /^\/\/\s*(unordered )?output:\s*/i;
  const start = lines.findLastIndex((line) => marker.test(line));
  const after = lines.slice(start + 1);
  const nextCode = after.find((line) => line !== '' && !line.startsWith('//'));
  if (start < 0 || (nextCode !== undefined && !nextCode.startsWith('}'))) return undefined;
  const length = [...after, ''].findIndex((line) => !line.startsWith('//') || line.endsWith('OMIT'));
  const rest = after.slice(0, length).map((line) => line.replace(/^\/\/ ?/, ''));
  const opening = lines[start] as string;
  const sameLine = opening.replace(marker, '');
  const unordered = Boolean(marker.exec(opening)?.[1]);
  return { lines: sameLine ? [sameLine, ...rest] : rest, unordered, start, shownFrom: sameLine ? start : start + 1 };
}
