import { existsSync, readFileSync } from 'node:fs';
import * as z from 'zod';
import { messageOf, UsageError } from '../../../core/diagnostic.ts';
import { isFile, writeAtomically } from '../../../core/files.ts';
import { parseJson } from '../../../core/json.ts';
import { SourceText } from '../../../core/source-text.ts';
import { validate } from '../../../core/validate.ts';
import { decode } from '../../../page/decode.ts';

const whereItIs = {
  /** The path from the baseline's folder. */
  file: z.string(),
  version: z.string().optional(),
  /** The heading above it. This tells equal mistakes apart, and need not match. */
  section: z.string().optional(),
  /** The line of code, the command, or the inline code in which it is. */
  code: z.string().optional(),
};
const entrySchema = z.strictObject({
  ...whereItIs,
  rule: z.string(),
  subject: z.string().optional(),
  /** For people who read the file. It is never compared. */
  message: z.string().optional(),
});
const version1Schema = z.strictObject({ ...whereItIs, fault: z.string(), details: z.array(z.string()).optional() });
const schemas = {
  1: z.strictObject({ docproofBaseline: z.literal(1), failures: z.array(version1Schema) }),
  2: z.strictObject({
    docproofBaseline: z.literal(2, 'it must be 1 or 2; a later format needs a later docproof'),
    failures: z.array(entrySchema),
    /** Entries of version 1 for pages that have not been checked since. They name no rule, so they cannot be converted. */
    version1: z.array(version1Schema).optional(),
  }),
};

/** One known mistake, without its line number and without the prose around it. */
export type Entry = z.infer<typeof entrySchema>;
export type Version1Entry = z.infer<typeof version1Schema>;
export type StoredEntry = Entry | Version1Entry;

export const isVersion1 = (entry: StoredEntry): entry is Version1Entry => 'fault' in entry;

export function readBaseline(file: string): StoredEntry[] {
  if (!isFile(file))
    throw new UsageError(`There is no baseline ${file}. Make it with: docproof check --write-baseline ${file}`);
  try {
    const source = new SourceText(file, decode(readFileSync(file), file));
    const data = parseJson(source, 0, source.text.length, 'the baseline');
    const isOld = (data.value as { docproofBaseline?: unknown } | null)?.docproofBaseline === 1;
    const baseline = validate(
      schemas[isOld ? 1 : 2] as z.ZodType<Partial<Record<'failures' | 'version1', StoredEntry[]>>>,
      data.value,
      {
        locate: (keys) => source.locate(data.offsetOf(keys)),
        exampleFor: () =>
          '{"docproofBaseline": 2, "failures": [{"file": "README.md", "rule": "missing-name", "subject": "Gone"}]}',
        keysAt: ([key]) =>
          Object.keys(
            (key === undefined ? schemas[isOld ? 1 : 2] : isOld || key === 'version1' ? version1Schema : entrySchema)
              .shape,
          ),
      },
    );
    return [...(baseline.failures ?? []), ...(baseline.version1 ?? [])];
  } catch (error) {
    throw new UsageError(
      `${messageOf(error)}\nIf it is a baseline, you can also delete it and run: docproof check --write-baseline ${file}`,
    );
  }
}

/** What a file holds before it is written again. A file that is no baseline is refused, so that it is not lost. */
export function earlierEntries(file: string): StoredEntry[] {
  return existsSync(file) && !(isFile(file) && readFileSync(file).length === 0) ? readBaseline(file) : [];
}

export function writeBaseline(file: string, entries: StoredEntry[]): void {
  const keys = ['file', 'version', 'section', 'rule', 'subject', 'code', 'message', 'fault', 'details'];
  // They are sorted by code points, on which every machine agrees.
  const sorted: StoredEntry[] = entries
    .map((entry) => JSON.stringify(entry, keys))
    .sort()
    .map((text) => JSON.parse(text));
  const version1 = sorted.some(isVersion1) ? sorted.filter(isVersion1) : undefined;
  const failures = sorted.filter((entry) => !isVersion1(entry));
  writeAtomically(file, `${JSON.stringify({ docproofBaseline: 2, failures, version1 }, null, 2)}\n`);
}
