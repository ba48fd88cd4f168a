import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { groupBy } from '../../../core/collections.ts';
import type { Diagnostic } from '../../../core/diagnostic.ts';
import { indexAt } from '../../../core/edits.ts';
import { relativePath } from '../../../core/files.ts';
import { collapseSpace, shorten } from '../../../core/text.ts';
import { decode } from '../../../page/decode.ts';
import type { Block } from '../../../page/types.ts';
import type { CheckRun, Verdict } from '../../verdict.ts';
import type { Entry } from './file.ts';

/** One mistake of a check, with the entry that a baseline would have for it. */
export interface Mistake {
  entry: Entry;
  /** There is one for each toolchain on which it was found. */
  diagnostics: [Diagnostic, ...Diagnostic[]];
  verdict?: Verdict;
}

export const longestText = 200;

/** A file's name in a baseline. A page from git has a label such as `v1:docs/a.md`, which is the same from any folder. */
export function nameIn(baseline: string, label: string): string {
  return existsSync(label) ? relativePath(dirname(resolve(baseline)), resolve(label)) : label;
}

/** The errors and warnings of a check that a baseline can hold. That the project does not load is never one of them. */
export function mistakesIn({ verdicts, fromLoader, prose }: CheckRun, baseline: string): Mistake[] {
  const found = [
    ...verdicts.flatMap((verdict) => verdict.diagnostics.map((diagnostic) => ({ diagnostic, verdict }))),
    ...[...fromLoader, ...prose].map((diagnostic) => ({ diagnostic, verdict: undefined })),
  ]
    .filter(({ diagnostic }) => !diagnostic.suppression)
    .map((each) => ({ ...each, entry: entryFor(each.diagnostic, each.verdict, baseline) }));
  const same = groupBy(found, ({ entry: { file, version, rule, subject, code }, diagnostic: { line, column, at } }) =>
    JSON.stringify([file, version, rule, subject, code, line, column, at?.line, at?.column]),
  );
  return [...same.values()].map((own) => ({
    ...(own[0] as (typeof found)[number]),
    diagnostics: own.map(({ diagnostic }) => diagnostic) as Mistake['diagnostics'],
  }));
}

function entryFor(diagnostic: Diagnostic, verdict: Verdict | undefined, baseline: string): Entry {
  const { file, rule = 'page', message, details, subject = diagnostic.kind } = diagnostic;
  const block = verdict?.example.block;
  const outside = (): string | undefined =>
    details?.mention ?? (subject === undefined ? wordInFile(diagnostic) : undefined);
  const code = block ? codeOf(diagnostic, block) : outside();
  return {
    file: nameIn(baseline, file),
    version: verdict?.plan.version.id || undefined,
    section: block?.heading || undefined,
    rule,
    subject: subject?.normalize(),
    code: code === undefined ? undefined : shorten(collapseSpace(code), longestText).normalize(),
    message: shorten(collapseSpace(message), longestText),
  };
}

function codeOf({ details, at }: Diagnostic, block: Block): string {
  const lines = (block.include?.source ?? block.text).split('\n').slice((at?.line ?? 1) - 1);
  return details?.command ?? lines.find((line) => line.trim() && !line.startsWith('package ')) ?? '';
}

/** A diagnostic outside any block that has no subject is known by the word at its position. */
function wordInFile({ file, line, column }: Diagnostic): string | undefined {
  try {
    const text = decode(readFileSync(file), file).split('\n')[line - 1] ?? '';
    return /\S+/.exec(text.slice(indexAt(text, column)))?.[0];
  } catch {
    // The file lies in git or is no text, so its name and the rule have to do.
    return undefined;
  }
}
