/** What a comment in the form of the gfmrun tool asks of the program below it. The patterns are Go regexps. */
export interface RunComment {
  args: string[];
  output?: string;
  /** A pattern for standard error. If it is given, the program is allowed to fail. */
  error?: string;
}

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** Decodes HTML entities, which authors use because an HTML comment cannot contain `--`. */
function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#(\d{1,6});?|(amp|lt|gt|quot);)/g,
    (_, code, name) => entities[name] ?? String.fromCodePoint(Number(code)),
  );
}

/**
 * Parses a gfmrun comment. Returns undefined for any other comment, and for a program to be interrupted or not for
 * Linux.
 */
export function readRunComment(comment: string | undefined): RunComment | undefined {
  if (!comment?.startsWith('{')) return undefined;
  try {
    const { args = [], output, error, interrupt, os = 'linux' } = JSON.parse(comment);
    const pattern = (value: unknown): string | undefined =>
      typeof value === 'string' ? decodeEntities(value) : undefined;
    const asks = pattern(output) !== undefined || pattern(error) !== undefined || args.length > 0;
    if (!asks || interrupt || ![os].flat().includes('linux')) return undefined;
    return { args: args.map(String).map(decodeEntities), output: pattern(output), error: pattern(error) };
  } catch {
    return undefined;
  }
}
