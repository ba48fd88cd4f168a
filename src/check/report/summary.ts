import { count, fenced } from '../../core/text.ts';

/** GitHub drops a step's summary of over 1 MiB, and a character may take three bytes. */
const longest = 300_000;

/** The text report as Markdown, for a CI job's page. In a fence, nothing that a page says can act as markup. */
export function markdownSummary(report: string, newErrors: number, isOk: boolean): string {
  const verdict = isOk ? 'passed' : newErrors > 0 ? count(newErrors, 'error') : 'not all could be checked';
  const cut = report.lastIndexOf('\n', longest - 2000);
  const text =
    report.length > longest
      ? `${report.slice(0, cut)}\n[the log has the rest]${report.slice(report.indexOf('\n', report.length - 2000))}`
      : report;
  return `## docproof: ${verdict}\n\n${fenced('text', text)}\n`;
}
