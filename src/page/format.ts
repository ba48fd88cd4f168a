import type { Format } from './types.ts';

export const pageExtension = /\.(html?|mdx?|markdown)$/i;

/** Returns a page's format by its file's extension, or undefined for a file that is not a page. */
export function formatOf(path: string): Format | undefined {
  const extension = pageExtension.exec(path)?.[1]?.toLowerCase();
  if (extension === undefined) return undefined;
  return extension.startsWith('htm') ? 'html' : 'markdown';
}

/** Whether a text is a whole HTML document. Such a file is published as it is, as on Go's own site. */
export function isWholeDocument(text: string): boolean {
  return /^\s*<!doctype\s/i.test(text);
}
