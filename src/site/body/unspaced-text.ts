import { unspaced } from '../../core/text.ts';

// Pagefind splits Chinese and Japanese only on pages wholly in those languages, and by a dictionary that a query
// need not agree with. So the index and the query are both split into single characters.

export function spaceOut(text: string): string {
  return /[\u3000-\uffff]/.test(text) ? text.replace(new RegExp(unspaced, 'gu'), ' $& ').replace(/ {2,}/g, ' ') : text;
}

/** Undoes `spaceOut` in an excerpt, across its `<mark>` tags too. */
export function closeUp(html: string): string {
  return html
    .replace(new RegExp(`(?<=${unspaced}(?:</mark>)?) +(?=(?:<mark>)?${unspaced})`, 'gu'), '')
    .replaceAll('</mark><mark>', '');
}
