/** A path as it stands in a URL. Marks such as `+` stay readable. */
export function encodePath(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : encodeURI(path).replace(/[?#]/g, encodeURIComponent);
}

/** In composed Unicode. Text with a malformed escape is given back as it is. */
export function decodeUrlPart(part: string): string {
  try {
    return decodeURIComponent(part).normalize();
  } catch {
    return part;
  }
}

/** Whether it names a scheme or a host. */
export function isExternalUrl(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** A URL's path, and its query and fragment. */
export function splitUrl(url: string): [path: string, suffix: string] {
  const cut = url.search(/[?#]|$/);
  return [url.slice(0, cut), url.slice(cut)];
}

/** With one slash at each end. */
export function asFolderUrl(path: string): string {
  return `/${path}/`.replace(/\/{2,}/g, '/');
}

/** Equal for the ids that different tools give one heading: they differ in case and in punctuation. */
function anchorKey(id: string): string {
  return id.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** The id that an anchor means: itself, or else the first that another tool would have spelt so. */
export function idMeantBy(anchor: string, ids: Iterable<string>): string | undefined {
  const alike = [...ids].filter((id) => id === anchor || (anchorKey(id) !== '' && anchorKey(id) === anchorKey(anchor)));
  return alike.includes(anchor) ? anchor : alike[0];
}
