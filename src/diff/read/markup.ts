import type { Element } from 'hast';
import { elementsIn, textOf } from '../../core/tree.ts';
import { decodeUrlPart, isExternalUrl, splitUrl } from '../../core/url.ts';

const tags = (names: string): Set<string> => new Set(names.split(' '));

/** The tags that end a run of inline content. */
export const blockTags = tags(
  'address article aside blockquote caption center colgroup dd details dialog div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section summary table tbody td tfoot th thead tr ul',
);
/** The block tags whose content is inline. */
export const textBlockTags = tags('p h1 h2 h3 h4 h5 h6 summary legend caption');
/** The tags that are compared as a whole, by their source. */
export const atomTags = tags('img input iframe video audio svg math picture object embed canvas select textarea');
/** The tags whose content readers do not see, so that it is neither compared nor searched. */
export const unseenTags = tags('script style template link meta title noscript');
/** The tags that are valid only in a certain parent. */
export const partTags = tags('li dt dd tr td th thead tbody tfoot caption colgroup summary legend figcaption');

/** For each container that restricts its children, the elements that must stand between it and other content. */
export const requiredChildren: Record<string, string[]> = {
  ul: ['li'],
  ol: ['li'],
  menu: ['li'],
  dl: ['dd'],
  table: ['tbody', 'tr', 'td'],
  thead: ['tr', 'td'],
  tbody: ['tr', 'td'],
  tfoot: ['tr', 'td'],
};

/** Tags that mean the same, whether HTML or Markdown spelt them. */
const inlineMeanings = new Map(
  Object.entries({
    italic: 'i em dfn var cite',
    bold: 'b strong',
    code: 'code tt samp kbd',
    'struck out': 's del strike',
    underlined: 'u ins',
    highlighted: 'mark',
    superscript: 'sup',
    subscript: 'sub',
  }).flatMap(([meaning, names]) => names.split(' ').map((name) => [name, meaning])),
);

const blockMeanings: Record<string, string> = {
  ul: 'list',
  ol: 'numbered list',
  blockquote: 'quotation',
  aside: 'aside',
  details: 'disclosure',
  dt: 'term',
  dd: 'definition',
};

/** Normalizes a URL, so that URLs that count as the same link are equal. */
export type UrlKey = (url: string) => string;

/** Two links are the same if they differ only in the version that they stay in, or in how the page's file is named. */
export function urlKeyFor(versionIds: string[]): UrlKey {
  return (url) => {
    const decoded = decodeUrlPart(url.trim());
    if (isExternalUrl(decoded)) return decoded;
    const [path, suffix] = splitUrl(decoded);
    const first = /^\/([^/]+)\//.exec(path)?.[1] ?? '';
    const isVersion =
      versionIds.includes(first) || /^((go|v|r)\d+(\.\d+)*|\d+(\.\d+)+)([-.]?(alpha|beta|rc)[.\d]*)?$/.test(first);
    const bare = (isVersion ? path.slice(first.length + 1) : path).replace(/^\.\//, '').replace(/\.(html?|mdx?)$/i, '');
    return bare.replace(/(.)\/(index)?$/, '$1') + suffix;
  };
}

/** What an inline element means to a reader. Empty for one that only carries style. */
export function inlineMeaning({ tagName, properties: { href, title } }: Element, urlKey: UrlKey): string {
  const meaning =
    tagName === 'a' && href !== undefined ? `link to ${urlKey(String(href))}` : inlineMeanings.get(tagName);
  return [meaning, title && `titled "${title}"`].filter(Boolean).join(' ');
}

/** What a container means to a reader, for a leaf's role. Empty for one that only groups. */
export function blockMeaning(node: Element, urlKey: UrlKey): string {
  const { start, className } = node.properties;
  const tone = /\bcallout-(\w+)/.exec(String(className))?.[1];
  if (tone) return `callout (${tone})`;
  if (node.tagName === 'ol' && start !== undefined && Number(start) !== 1) return `list numbered from ${start}`;
  return blockMeanings[node.tagName] ?? (blockTags.has(node.tagName) ? '' : inlineMeaning(node, urlKey));
}

/** Stands for an element in the text: what it loads, or for a drawing a checksum of its markup. */
export function atomKey(node: Element, urlKey: UrlKey): string {
  if (node.tagName === 'input') return node.properties.checked ? '[x]' : '[ ]';
  const parts = [node, ...elementsIn(node)];
  const sources = parts
    .flatMap(({ properties: { src, srcSet } }) => src ?? (node.tagName === 'img' ? [] : srcSet) ?? [])
    .map((url) => urlKey(String(url)));
  const revisions = parts.flatMap(({ properties }) => properties.dataRevision ?? []).join('');
  const markup = (): string =>
    JSON.stringify([parts.map(({ tagName, properties }) => [tagName, properties]), textOf(node).replace(/\s+/g, '')]);
  return `[${node.tagName === 'img' ? 'image' : node.tagName}: ${sources.join(' ') || checksum(markup()).toString(36)}${revisions && ` (revision ${revisions})`}]`;
}

/** 32-bit FNV-1a: quick, and the same in Node and in browsers. */
export function checksum(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}
