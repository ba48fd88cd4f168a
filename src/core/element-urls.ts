import type { Element } from 'hast';

const urlProperties = ['href', 'src', 'poster', 'data'];
const urlInStyle = /(?<=\burl\(\s*["']?)(?!data:)[^\s"'()#][^\s"'()]*/gi;

/** Replaces each URL that an element links to or loads. */
export function rewriteUrls({ properties }: Element, rewrite: (url: string) => string): void {
  for (const name of urlProperties) {
    const url = properties[name];
    if (typeof url === 'string') properties[name] = rewrite(url);
  }
  if (typeof properties.style === 'string')
    properties.style = properties.style.replace(urlInStyle, (url) => rewrite(url));
  if (typeof properties.srcSet === 'string') {
    properties.srcSet = properties.srcSet.replace(/(^\s*|,\s+)([^\s,]+)/g, (_, lead, url) => lead + rewrite(url));
  }
}

/** Returns the URLs that an element itself links to or loads. */
export function urlsOf(node: Element): string[] {
  const urls: string[] = [];
  rewriteUrls(node, (url) => {
    urls.push(url);
    return url;
  });
  return urls;
}

/** Whether an element's URL is followed on a click, rather than loaded with the page. */
export function isHyperlink({ tagName }: Element): boolean {
  return tagName === 'a' || tagName === 'area';
}
