import { posix } from 'node:path';
import { getOrAdd } from '../../core/collections.ts';
import { decodeUrlPart, encodePath, isExternalUrl, splitUrl } from '../../core/url.ts';
import type { Page } from '../../page/types.ts';
import type { SourceFile } from '../files/source-file.ts';
import { joinPath, pagePath } from '../pages/paths.ts';
import type { SitePage, Version } from '../types.ts';

/** Where a link leads. `path` is from the version's root; `suffix` is the query and fragment. */
export type Target =
  | { kind: 'external'; url: string }
  | { kind: 'page'; path: string; suffix: string; page: SitePage }
  | { kind: 'asset' | 'missing'; path: string; suffix: string };

/** The page or redirect that contains a link. */
export interface Origin {
  source: SourceFile;
  path: string;
  content?: Pick<Page, 'pasted' | 'references'>;
}

/** The paths that a link may mean, each as the path of a file and as the path of a page. */
interface Candidates {
  candidates: [file: string, page: string][];
  suffix: string;
}

/** Memoizes candidates, because a page has the same links in most versions and a build resolves each several times. */
const recent = new Map<string, Map<string, Map<string, Candidates>>>();
const mostRemembered = 20_000;

function candidatesOf(from: Origin, url: string): Candidates {
  if (recent.size > mostRemembered) recent.clear();
  const known = getOrAdd(recent, from.source.path, () => new Map());
  const inPage = getOrAdd(known, from.path, () => new Map());
  return getOrAdd(inPage, url, (): Candidates => {
    const [encoded, suffix] = splitUrl(url);
    const given = decodeUrlPart(encoded);
    const folders = given.startsWith('/')
      ? ['.']
      : [posix.dirname(from.source.path), posix.dirname(from.path), from.path];
    const paths = given === '' ? [from.path] : folders.map((folder) => posix.join('/', folder, given).slice(1));
    return { candidates: paths.map((path) => [path, pagePath(path)]), suffix };
  });
}

/** Resolves a link as its author meant it: from the file's folder, or from the page's URL, through redirects. */
export function resolveLink(version: Version, from: Origin, link: string, hops = 0): Target {
  const url = link.trim();
  if (isExternalUrl(url)) return { kind: 'external', url };
  const { candidates, suffix } = candidatesOf(from, url);
  for (const [path, bare] of candidates) {
    if (version.assets.has(path)) return { kind: 'asset', path, suffix };
    const page = version.pages.get(bare);
    if (page) return { kind: 'page', path: bare, suffix, page };
    const redirect = version.redirects.get(bare);
    if (redirect && hops < 10) {
      const target = redirect.target.includes('#') ? redirect.target : redirect.target + suffix;
      return resolveLink(version, { source: redirect.source, path: bare }, target, hops + 1);
    }
    const document =
      version.assets.size > 0 &&
      [joinPath(bare, 'index.html'), `${bare}.html`].find((name) => version.assets.has(name));
    if (document) return { kind: 'asset', path: document, suffix };
  }
  const found = otherSpellings(version, from, url)
    .map((path) =>
      resolveLink(version, { source: from.source, path: from.path }, `/${encodePath(path)}${suffix}`, hops),
    )
    .find(({ kind }) => kind !== 'missing');
  return found ?? { kind: 'missing', path: candidates[0]?.[0] ?? '', suffix };
}

/**
 * Returns the other folders that a page's links may be relative to: that of its symlink's target, and those of included
 * files.
 */
export function otherFoldersOf({ source, content }: Origin): string[] {
  return [source.original ?? [], content?.pasted ?? []].flat().map((path) => posix.dirname(path));
}

/**
 * Returns further paths that a relative link may mean, from the version's root. Hugo's `ref` finds a page by its name
 * alone.
 */
function otherSpellings({ includable: { repository }, pages }: Version, from: Origin, url: string): string[] {
  const given = decodeUrlPart(splitUrl(url)[0]);
  if (given.startsWith('/')) return [];
  const beside = otherFoldersOf(from).map(
    (folder) => repository?.shortest(posix.join(folder, given)) ?? posix.join(folder, given),
  );
  const inside = beside.filter((path) => !/^\.\.(\/|$)/.test(path));
  if (!from.content?.references?.includes(given)) return inside;
  const ending = `/${pagePath(given)}`.toLowerCase();
  const namesakes = [...pages.values()].filter(({ path, source }) =>
    [path, pagePath(source.path)].some((own) => `/${own.toLowerCase()}`.endsWith(ending)),
  );
  return [...inside, given, ...(namesakes.length === 1 ? namesakes.map(({ path }) => path) : [])];
}
