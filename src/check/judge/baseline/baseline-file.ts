import { existsSync, readFileSync } from 'node:fs';
import * as z from 'zod';
import { messageOf, UsageError } from '../../../core/diagnostic.ts';
import { isFile, writeAtomically } from '../../../core/files.ts';
import { parseJson } from '../../../core/json.ts';
import { SourceText } from '../../../core/source-text.ts';
import { validate } from '../../../core/validate.ts';
import { decode } from '../../../page/decode.ts';

const entrySchema = z.strictObject({
  /** From the baseline's folder. */
  file: z.string(),
  version: z.string().optional(),
  /** For people, and to tell equal faults apart. It need not match. */
  section: z.string().optional(),
  code: z.string().optional(),
  fault: z.string(),
  details: z.array(z.string()).optional(),
});
const baselineSchema = z.strictObject({ docproofBaseline: z.literal(1), failures: z.array(entrySchema) });

/** One fault, without its line and without the prose around it. */
export type BaselineEntry = z.infer<typeof entrySchema>;

export function readBaseline(file: string): BaselineEntry[] {
  if (!isFile(file))
    throw new UsageError(`There is no baseline ${file}. Make it with: docproof check --write-baseline ${file}`);
  try {
    const source = new SourceText(file, decode(readFileSync(file), file));
    const data = parseJson(source, 0, source.text.length, 'the baseline');
    return validate(baselineSchema, data.value, {
      locate: (keys) => source.locate(data.offsetOf(keys)),
      exampleFor: () => '{"docproofBaseline": 1, "failures": [{"file": "README.md", "fault": "undefined: x"}]}',
      keysAt: ({ length }) => Object.keys((length > 0 ? entrySchema : baselineSchema).shape),
    }).failures;
  } catch (error) {
    throw new UsageError(
      `${messageOf(error)}\nIf it is a baseline, you can also delete it and run: docproof check --write-baseline ${file}`,
    );
  }
}

/** What a file holds before it is written anew. One that is no baseline is refused, so that it is not lost. */
export function earlierEntries(file: string): BaselineEntry[] {
  return existsSync(file) && !(isFile(file) && readFileSync(file).length === 0) ? readBaseline(file) : [];
}

export function writeBaseline(file: string, entries: BaselineEntry[]): void {
  const ordered = entries.map(({ file, version, section, code, fault, details }) => ({
    file,
    version,
    section,
    code,
    fault,
    details,
  }));
  // By code points, which every machine agrees on.
  const failures = ordered
    .map((entry) => JSON.stringify(entry))
    .sort()
    .map((text) => JSON.parse(text));
  writeAtomically(file, `${JSON.stringify({ docproofBaseline: 1, failures }, null, 2)}\n`);
}
