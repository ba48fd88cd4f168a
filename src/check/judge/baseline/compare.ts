import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { groupBy } from '../../../core/collections.ts';
import { type Diagnostic, isError } from '../../../core/diagnostic.ts';
import { relativePath } from '../../../core/files.ts';
import { collapseSpace, shorten } from '../../../core/text.ts';
import { lineNormalizer } from '../../compare/normalize.ts';
import type { Fault } from '../../facts.ts';
import { columnOf, lineOf, type Result } from '../../results.ts';
import type { PagePlan } from '../../select/plan-site.ts';
import type { BaselineEntry } from './baseline-file.ts';

/** What a check has found, and the pages that it has looked at in full. */
export interface Findings {
  plans: PagePlan[];
  results: Result[];
  diagnostics: Diagnostic[];
}

export interface Comparison {
  known: Set<Fault | Diagnostic>;
  /** Entries for faults that are gone. */
  mended: BaselineEntry[];
}

/** A fault at one place, as each toolchain has it. */
interface Occurrence {
  entry: BaselineEntry;
  /** As an earlier release would have written it. */
  formerly?: BaselineEntry;
  sources: (Fault | Diagnostic)[];
}

const longestText = 200;
const normalized = lineNormalizer('', true);

/** Without what changes when lines move or a program is run again. */
function steady(text: string): string {
  const plain = normalized(collapseSpace(text))
    .replace(/(?<=\.\w+)(:\d+)+|(?<=\bline) \d+/g, '')
    .replace(/\b0x[\da-f]{6,}/g, '0x…');
  return shorten(plain, longestText);
}

/** A page from git has a label such as `v1:docs/a.md`, which is the same from anywhere. */
function nameFrom(baseline: string, label: string): string {
  return existsSync(label) ? relativePath(dirname(resolve(baseline)), resolve(label)) : label;
}

function entryFor({ plan, example: { block } }: Result, fault: Fault, baseline: string): BaselineEntry {
  const { command, offset = 0, difference = [], mentions = [] } = fault;
  const lines = (block.include?.source ?? block.text).split('\n');
  const code = command ?? lines.slice(offset).find((line) => line.trim() && !line.startsWith('package ')) ?? '';
  // What was printed may differ on every run. The page's wrong lines and the compiler's errors do not.
  const details = [
    ...difference.filter(({ change }) => change === 'removed'),
    ...mentions.filter(({ column }) => column !== undefined),
  ].map(({ text }) => steady(text));
  return {
    file: nameFrom(baseline, plan.page.source.label),
    version: plan.version.id || undefined,
    section: block.heading || undefined,
    code: shorten(collapseSpace(code), longestText),
    fault: steady(fault.message),
    details: details.length > 0 ? details : undefined,
  };
}

function keyOf({ file, version, code, fault, details }: BaselineEntry): string {
  return JSON.stringify([file, version, code, fault, details]).normalize();
}

function occurrencesIn({ results, diagnostics }: Findings, baseline: string): Occurrence[] {
  const found = [
    ...results.flatMap((result) =>
      [...result.faults, ...result.warnings].map((source) => ({
        source,
        entry: entryFor(result, source, baseline),
        formerly: source.formerly ? entryFor(result, { ...source, message: source.formerly }, baseline) : undefined,
        place: [lineOf(result, source), columnOf(result, source)],
      })),
    ),
    ...diagnostics.map((source) => ({
      source,
      entry: { file: nameFrom(baseline, source.file), fault: steady(source.message) },
      formerly: source.formerly ? { file: nameFrom(baseline, source.file), fault: steady(source.formerly) } : undefined,
      place: [source.line, source.column],
    })),
  ];
  return [...groupBy(found, ({ entry, place }) => `${keyOf(entry)} ${place}`).values()].flatMap((same) =>
    same[0] ? [{ entry: same[0].entry, formerly: same[0].formerly, sources: same.map(({ source }) => source) }] : [],
  );
}

/** Whether this check can speak for an entry: it has looked at the page, or the page is gone. */
function coverageOf({ plans, diagnostics }: Findings, baseline: string): (entry: BaselineEntry) => boolean {
  const seen = new Set([
    ...plans.flatMap(({ page, version }) =>
      ['', version.id].map((id) => `${id} ${nameFrom(baseline, page.source.label)}`),
    ),
    ...diagnostics.filter(isError).map(({ file }) => ` ${nameFrom(baseline, file)}`),
  ]);
  return ({ file, version = '' }) =>
    seen.has(`${version} ${file}`) || !(file.includes(':') || existsSync(resolve(dirname(baseline), file)));
}

/** Today's failures and warnings, and the earlier entries of the pages that were not looked at. */
export function entriesToRecord(findings: Findings, earlier: BaselineEntry[], baseline: string): BaselineEntry[] {
  const isCovered = coverageOf(findings, baseline);
  const occurrences = occurrencesIn(findings, baseline);
  const { unused } = match(occurrences, earlier);
  return [...unused.filter((entry) => !isCovered(entry)), ...occurrences.map(({ entry }) => entry)];
}

export function compareWithBaseline(findings: Findings, entries: BaselineEntry[], baseline: string): Comparison {
  const { known, unused } = match(occurrencesIn(findings, baseline), entries);
  return { known, mended: unused.filter(coverageOf(findings, baseline)) };
}

/** Each entry excuses one place, so a second copy of an old mistake is new. */
function match(
  occurrences: Occurrence[],
  entries: BaselineEntry[],
): { known: Comparison['known']; unused: BaselineEntry[] } {
  const unused = groupBy(entries, keyOf);
  const known = new Set<Fault | Diagnostic>();
  for (const needsSection of [true, false]) {
    for (const { entry, formerly = entry, sources } of occurrences.filter(
      (each) => !each.sources.every((source) => known.has(source)),
    )) {
      const candidates = [entry, formerly].map((each) => unused.get(keyOf(each))).find((own) => own?.length) ?? [];
      const index = candidates.findIndex(({ section }) => !needsSection || section === entry.section);
      if (index < 0) continue;
      candidates.splice(index, 1);
      for (const source of sources) known.add(source);
    }
  }
  return { known, unused: [...unused.values()].flat() };
}
