import type { Format } from './types.ts';

export const pageExtension = /\.(html?|mdx?|markdown)$/i;

/** By the file's extension. Nothing for a file that is no page. */
export function formatOf(path: string): Format | undefined {
  const extension = pageExtension.exec(path)?.[1]?.toLowerCase();
  if (extension === undefined) return undefined;
  return extension.startsWith('htm') ? 'html' : 'markdown';
}

/** A whole HTML document is published as it is, as Go's servers do. */
export function isWholeDocument(text: string): boolean {
  return /^\s*<!doctype\s/i.test(text);
}
