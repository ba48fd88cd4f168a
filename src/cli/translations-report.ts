import { groupBy } from '../core/collections.ts';
import type { Colors } from '../core/colors.ts';
import { count, showControls } from '../core/text.ts';
import { terminalView } from '../diff/view/terminal.ts';
import { joinPath } from '../load/pages/paths.ts';
import type { CodeDifference } from '../translations/code-differences.ts';
import { statuses, type TranslationState } from '../translations/state.ts';

/** Returns a translated page's name, as `--page` takes it and as its URL has it. */
export function nameOf({ lang, version, page }: TranslationState): string {
  return joinPath(lang, version.id, page.path) + (page.path ? '' : '/');
}

function remarkOn(state: TranslationState): string {
  const { diff, followed, status, words } = state;
  const lines = state.code().length;
  const remarks = [
    diff && `+${diff.words.added} -${diff.words.removed} words since ${followed?.label}`,
    status === 'missing' && count(words, 'word'),
    lines > 0 && `code differs in ${count(lines, 'line')}`,
  ];
  return remarks.filter(Boolean).join('; ');
}

/** The pages that need work, and a count for each language. */
export function listReport(translationStates: TranslationState[], colors: Colors): string {
  const listed = translationStates.filter((state) => state.status !== 'current' || state.code().length > 0);
  const width = listed.reduce((most, state) => Math.max(most, nameOf(state).length), 0);
  const paint = { outdated: colors.yellow, missing: colors.red, unknown: colors.cyan, current: colors.green };
  const rows = listed.map((state) =>
    `${paint[state.status](state.status.padEnd(8))}  ${showControls(`${nameOf(state).padEnd(width)}  ${remarkOn(state)}`)}`.trimEnd(),
  );
  const reasons = [...groupBy(listed, ({ reason }) => reason)].flatMap(([reason, same]) =>
    reason
      ? showControls(
          `${same.length > 1 ? count(same.length, 'page') : nameOf(same[0] as TranslationState)} unknown: ${reason}`,
        )
      : [],
  );
  const example = listed.find(({ status }) => status !== 'missing' && status !== 'unknown');
  const hint = example ? [showControls(`To see what differs: docproof translations --page ${nameOf(example)}`)] : [];
  const totals = [...groupBy(translationStates, ({ lang }) => lang)].map(
    ([lang, own]) =>
      `${lang}: ${statuses.map((status) => `${own.filter((each) => each.status === status).length} ${status}`).join(', ')}`,
  );
  return `${[rows, reasons, [...hint, ...totals]]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

/** Groups the differences that are on adjacent lines. */
function hunksOf(differences: CodeDifference[]): CodeDifference[][] {
  const hunks: CodeDifference[][] = [];
  for (const difference of differences) {
    const last = hunks.at(-1)?.at(-1);
    if (last && !last.block && !difference.block && difference.line - last.line <= 1) hunks.at(-1)?.push(difference);
    else hunks.push([difference]);
  }
  return hunks;
}

function describeHunk({ page, source }: TranslationState, hunk: CodeDifference[], colors: Colors): string {
  const { line, block } = hunk[0] as CodeDifference;
  const sourceLine = hunk.find((each) => each.sourceLine !== null)?.sourceLine;
  const theirs = `${source.page.source.label}:${sourceLine}`;
  const what = {
    added: 'the source has no block like this one',
    missing: `the block at ${theirs} is missing`,
    lines: sourceLine ? `differs from ${theirs}` : 'the source does not have this',
  }[block ?? 'lines'];
  return [
    showControls(`${page.source.label}:${line}: ${what}`),
    ...hunk.flatMap((each) => (each.source === null ? [] : colors.red(`  - ${showControls(each.source)}`))),
    ...hunk.flatMap(({ text }) => (text === null ? [] : colors.green(`  + ${showControls(text)}`))),
  ].join('\n');
}

/** What has changed in one page's source since it was translated, and where their code differs. */
export function pageReport(state: TranslationState, colors: Colors): string {
  const { status, diff, followed, reason, source } = state;
  const file = source.page.source.label;
  const lead = {
    outdated: `${file} has changed since ${followed?.label}:`,
    missing: `Translate ${file}, ${count(state.words, 'word')}.`,
    unknown: reason ?? '',
    current: `${file} reads as it did in ${followed?.label}.`,
  }[status];
  const code = hunksOf(state.code()).map((hunk) => describeHunk(state, hunk, colors));
  const parts = [
    colors.bold(showControls(`=== ${nameOf(state)} (${status})`)),
    showControls(lead),
    diff && terminalView(diff, colors).trimEnd(),
    code.length > 0 && `Code that differs from the source's:\n\n${code.join('\n')}`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
