// Pagefind's excerpts spell < as &lt; and leave & as it is. So a page's own "&lt;" is indexed with a small ampersand.

export function hideEntities(text: string): string {
  return text.replace(/&(?=[lg]t;)/g, '\ufe60');
}

/** Undoes `hideEntities`. */
export function showEntities(text: string): string {
  return text.replaceAll('\ufe60', '&');
}
