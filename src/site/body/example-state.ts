import type { Result } from '../../check/results.ts';
import { syntaxOnly } from '../../check/run/outcome.ts';
import { escapeHtml } from '../../core/text.ts';

function describe({ status, toolchain, note }: Result): string {
  const where = `${toolchain?.version} on ${toolchain?.platform}`;
  if (status === 'passed') {
    return note === syntaxOnly ? `syntax verified with ${where}` : `verified with ${where}${note && ` (${note})`}`;
  }
  if (status === 'failed') return `failing with ${where}`;
  return status === 'skipped' ? `skipped: ${note}` : 'not checked';
}

/** An example's state under each toolchain that has run exactly this content. */
export function stateHtml(results: Result[], failureUrl: string, isRecorded: boolean): string {
  const states = results.map((result) => {
    const [text, className] = [escapeHtml(describe(result)), `state state-${result.status}`];
    if (result.status === 'failed') return `<a class="${className}" href="${escapeHtml(failureUrl)}">${text}</a>`;
    return `<span class="${className}"${result.status === 'unchecked' ? ` title="${escapeHtml(result.note)}"` : ''}>${text}</span>`;
  });
  const recorded = isRecorded ? '<span class="recorded">recorded output</span>' : '';
  return `<figcaption class="example-state" data-pagefind-ignore>${[...new Set(states)].join(' ')} ${recorded}</figcaption>`;
}
