import type { Root } from 'hast';
import { rewriteUrls } from '../core/element-urls.ts';
import { elementsIn } from '../core/tree.ts';
import { encodePath } from '../core/url.ts';
import { resolveLink } from './links.ts';
import type { SitePage, Version } from './types.ts';

/** A link as a path from the version's root, so that two spellings of one target compare equal. */
export function neutralUrl(version: Version, page: SitePage, url: string): string {
  const target = url.startsWith('#') ? undefined : resolveLink(version, page, url);
  if (!target || target.kind === 'external') return target?.url ?? url;
  return `/${encodePath(target.path)}${target.kind === 'page' && target.path ? '/' : ''}${target.suffix}`;
}

/** Rewrites each URL of a tree with `neutralUrl`, in place. */
export function neutralizeLinks(tree: Root, version: Version, page: SitePage): Root {
  for (const node of elementsIn(tree)) rewriteUrls(node, (url) => neutralUrl(version, page, url));
  return tree;
}
