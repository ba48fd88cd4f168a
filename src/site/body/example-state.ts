import type { Result } from '../../check/results.ts';
import type { Proof } from '../../check/run/outcome.ts';
import { escapeHtml } from '../../core/text.ts';

/** "Verified" is kept for what ran. */
const proofWords: Record<Proof, string> = {
  syntax: 'syntax checked',
  types: 'type-checked',
  compiled: 'compiled',
  ran: 'verified',
};

/** How much a pass has shown, in a word or two. */
export function proofWord({ proof = 'syntax', example }: Result): string {
  if (example.flags.compile_fail) return 'rejected as expected';
  return example.kind === 'file' && !example.path.endsWith('.go') ? 'written' : proofWords[proof];
}

function describe(result: Result): string {
  const { status, toolchain, note } = result;
  const where = `${toolchain?.version} on ${toolchain?.platform}`;
  if (status === 'passed') return `${proofWord(result)} with ${where}${note && ` (${note})`}`;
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
