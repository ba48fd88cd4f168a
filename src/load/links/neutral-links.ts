import type { Root } from 'hast';
import { getOrAdd } from '../../core/collections.ts';
import { rewriteUrls } from '../../core/element-urls.ts';
import { hashBytes } from '../../core/hash.ts';
import { elementsIn } from '../../core/tree.ts';
import { encodePath } from '../../core/url.ts';
import type { SourceFile } from '../files/source-file.ts';
import type { SitePage, Version } from '../types.ts';
import { resolveLink } from './resolve-link.ts';

/** A link as a path from the version's root, so that two spellings of one target compare equal. */
export function neutralUrl(version: Version, page: SitePage, url: string): string {
  const target = url.startsWith('#') ? undefined : resolveLink(version, page, url);
  if (!target || target.kind === 'external') return target?.url ?? url;
  return `/${encodePath(target.path)}${target.kind === 'page' && target.path ? '/' : ''}${target.suffix}`;
}

const hashes = new WeakMap<SourceFile, string>();

/**
 * Returns a short hash of the asset that a page loads from `url`, or undefined if the URL is no asset of the version.
 */
export function loadedHash(version: Version, page: SitePage, url: string): string | undefined {
  const target = resolveLink(version, page, url);
  const file = target.kind === 'asset' ? version.assets.get(target.path) : undefined;
  return file && getOrAdd(hashes, file, () => hashBytes(contentOf(file)).slice(0, 8));
}

/** Returns the content to hash. An SVG's line ends are normalized, because a checkout may have changed them. */
function contentOf(file: SourceFile): Buffer | string {
  return /\.svg$/i.test(file.path) ? file.read().toString().replaceAll('\r\n', '\n') : file.read();
}

/** Rewrites each URL of a tree with `neutralUrl`, in place, and gives images the hash of their bytes. */
export function neutralizeLinks(tree: Root, version: Version, page: SitePage): Root {
  for (const node of elementsIn(tree)) {
    const hash = node.tagName === 'img' && loadedHash(version, page, String(node.properties.src ?? ''));
    if (hash) node.properties.dataHash = hash;
    rewriteUrls(node, (url) => neutralUrl(version, page, url));
  }
  return tree;
}
