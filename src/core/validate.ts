import type * as z from 'zod';
import { ContentError, type Diagnostic, errorAt, type Location } from './diagnostic.ts';
import type { KeyPath } from './json.ts';
import { nearest } from './nearest.ts';

/** What `validate` must know about the data's file to locate an error and to write its help. */
export interface DataSource {
  locate(path: KeyPath): Location;
  /** An example of a right value for a top-level key. */
  exampleFor(key: string): string;
  keysAt(path: KeyPath): string[];
}

/** Checks data against a schema. Throws a `ContentError` with a located diagnostic for each violation. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, source: DataSource): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new ContentError(result.error.issues.flatMap((issue) => toDiagnostics(issue, source)));
}

function toDiagnostics(issue: z.core.$ZodIssue, source: DataSource): Diagnostic[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => {
      const known = source.keysAt(issue.path);
      const meant = nearest(key, known, 3);
      const help = meant ? `Did you mean "${meant}"?` : `The keys here are ${known.join(', ')}.`;
      return errorAt(source.locate([...issue.path, key]), `unknown key "${key}"`, help);
    });
  }
  const name = issue.path.length === 0 ? 'the file' : `"${issue.path.join('.')}"`;
  const cause = issue.message.replace(/^Invalid \w+:? ?/, '') || 'not a form that it takes';
  const help = `Write it like this: ${source.exampleFor(String(issue.path[0] ?? ''))}`;
  return [errorAt(source.locate(issue.path), `${name} is wrong: ${cause}`, help)];
}
