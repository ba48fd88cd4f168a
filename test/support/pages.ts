import { toHtml } from 'hast-util-to-html';
import { ContentError, formatDiagnostic } from '../../src/core/diagnostic.ts';
import { readPage } from '../../src/page/read-page.ts';

export const page = (text, path = 'doc/page.md', files = {}) =>
  readPage({ text, file: path, path, readFile: (name) => files[name] });
export const htmlPage = (text, files) => page(text, 'doc/page.html', files);
export const html = async (...args) => toHtml((await page(...args)).tree).trim();

/** The messages of a page that must be refused. */
export async function refusal(...args) {
  const error = await page(...args).then(
    () => new Error('The page was accepted.'),
    (thrown) => thrown,
  );
  if (!(error instanceof ContentError)) throw error;
  return error.diagnostics.map(formatDiagnostic).join('\n');
}
