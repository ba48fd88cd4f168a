/** Percent-encodes a path for a URL. Characters such as `+` stay readable. */
export function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : encodeURI(path).replace(/[?#]/g, encodeURIComponent);
}

/** Decodes part of a URL into composed Unicode (NFC). Text with a malformed escape is returned unchanged. */
export function decodeUrlPart(part: string): string {
  try {
    return decodeURIComponent(part).normalize();
  } catch {
    return part;
  }
}

/** Whether a URL has a scheme or a host. */
export function isExternalUrl(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Splits a URL into its path and a suffix, which holds the query and the fragment. */
export function splitUrl(url: string): [path: string, suffix: string] {
  const cut = url.search(/[?#]|$/);
  return [url.slice(0, cut), url.slice(cut)];
}

/** Returns a path with exactly one slash at each end. */
export function asFolderUrl(path: string): string {
  return `/${path}/`.replace(/\/{2,}/g, '/');
}

/** Normalizes a heading's id, because the ids that different tools give one heading differ in case and punctuation. */
function anchorKey(id: string): string {
  return id.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/**
 * Returns the id that an anchor refers to: the exact one, or else the first that differs only in case and punctuation.
 */
export function idMeantBy(anchor: string, ids: Iterable<string>): string | undefined {
  const alike = [...ids].filter((id) => id === anchor || (anchorKey(id) !== '' && anchorKey(id) === anchorKey(anchor)));
  return alike.includes(anchor) ? anchor : alike[0];
}
