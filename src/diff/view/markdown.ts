import { groupBy } from '../../core/collections.ts';
import { count, escapeHtml, shorten } from '../../core/text.ts';
import type { Change, PageDiff } from '../types.ts';
import { describeSize } from './render-view.ts';
import { abridge } from './terminal.ts';

/** A page's diff, with the path and status to list it under. */
export interface NamedDiff {
  name: string;
  status: string;
  diff: PageDiff;
}

/** GitHub refuses comments of over 65,536 characters. */
const longestSummary = 60_000;
// These limits keep a single passage, code block or table from using up the comment.
const longestPassage = 600;
const mostCodeLines = 30;
const mostTableRows = 200;

/** Text that stays text in a comment: no markup, and no mention or issue reference. */
export function literal(text: string): string {
  const escaped = text.replace(/[\\`*_[\]~|$!]/g, '\\$&').replace(/\s+/g, ' ');
  return escapeHtml(escaped).replace(/[@#](?=\w)/g, '$&\u2060');
}

function describe(change: Change): string {
  const details = change.details.length > 0 ? ` (${literal(change.details.join('; '))})` : '';
  const label = `- **${change.type.charAt(0).toUpperCase()}${change.type.slice(1)}**${details}:`;
  if (!change.isCode) {
    const tags = { same: '', added: 'ins', removed: 'del' };
    const words = abridge(change).map(({ type, text }) =>
      tags[type] ? `<${tags[type]}>${literal(shorten(text, longestPassage))}</${tags[type]}>` : literal(text),
    );
    return `${label} ${words.join('')}`;
  }
  const [old = [], now = []] = [change.old, change.new].map((text) => text?.split('\n') ?? []);
  const only = (lines: string[], others: string[], sign: string): string[] =>
    lines
      .filter((line) => !others.includes(line))
      .slice(0, mostCodeLines)
      .map((line) => `  ${sign} ${line}`);
  const lines = [...only(old, now, '-'), ...only(now, old, '+')];
  return lines.length === 0 ? `${label} code` : [label, '  ```diff', ...lines, '  ```'].join('\n');
}

/** A comment for a pull request: a table of pages, then as many of their changes as fit beside `taken` characters. */
export function markdownSummary(title: string, pages: NamedDiff[], taken = 0): string {
  if (pages.length === 0) return `### ${literal(title)}\n\nNo changes.\n`;
  const rows = pages
    .slice(0, mostTableRows)
    .map(
      ({ name, status, diff }) =>
        `| ${literal(name)} | ${literal(status)} | +${diff.words.added} −${diff.words.removed} |`,
    );
  let summary = `### ${literal(title)}\n\n| Page | Change | Words |\n| --- | --- | --- |\n${rows.join('\n')}\n`;
  let leftOut = 0;
  for (const { name, diff } of pages) {
    let body = '';
    for (const changes of groupBy(diff.changes, ({ anchor }) => anchor).values()) {
      const section = `\n#### ${literal(changes[0]?.section || 'Opening')}\n\n${changes.map(describe).join('\n')}\n`;
      if (summary.length + body.length + section.length > longestSummary - taken) leftOut += changes.length;
      else body += section;
    }
    const size = describeSize({ ...diff, changes: diff.changes.length });
    if (body) {
      summary += `\n<details${pages.length === 1 ? ' open' : ''}><summary>${escapeHtml(name)}: ${size}</summary>\n${body}\n</details>\n`;
    }
  }
  return leftOut > 0 ? `${summary}\n${count(leftOut, 'more change')} did not fit in a comment.\n` : summary;
}
