import { posix } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { pageExtension } from '../../page/format.ts';

/** Memoizes `pagePath`, because versions have much the same paths and a build asks about each many times. */
const recent = new Map<string, string>();
const mostRemembered = 50_000;

/** The one spelling of a page's path: `/doc/code.html`, `doc/code/` and `doc/code/index.md` are all `doc/code`. */
export function pagePath(path: string): string {
  if (recent.size > mostRemembered) recent.clear();
  return getOrAdd(recent, path, () => {
    const bare = posix.join('/', path.normalize()).replace(pageExtension, '');
    return bare.replace(/\/index$/i, '').replace(/^\/|\/$/g, '');
  });
}

/** Whether a path that an author gave stays inside the site: it has no scheme, `..`, backslash or overlong name. */
export function isSitePath(path: string): boolean {
  return !/^[a-z][a-z\d+.-]*:\/|^\/\/|[\\\p{Cc}]|(^|\/)\.\.(\/|$)|[^/]{200}/iu.test(path);
}

/** Joins with slashes, passing over empty parts such as the root page's path. */
export function joinPath(...parts: string[]): string {
  let path = '';
  for (const part of parts) if (part) path = path ? `${path}/${part}` : part;
  return path;
}

export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A title for a folder, or for a page that has none. */
export function titleFromPath(path: string): string {
  const name = lastSegment(path).replace(/[-_]+/g, ' ').trim();
  return name.charAt(0).toUpperCase() + name.slice(1) || 'Home';
}
