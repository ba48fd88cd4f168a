import type { OutputFiles } from '../../core/output.ts';
import { escapeHtml } from '../../core/text.ts';
import type { Urls } from '../model/urls.ts';
import type { Alternate } from '../views/types.ts';

/** A canonical URL, absolute if the site's origin is known, and the same page in each language. */
export interface SitemapEntry {
  url: string;
  alternates: Alternate[];
}

/** The protocol's limits for one sitemap file. The byte limit leaves room for the lines around the entries. */
const most = { urls: 50_000, bytes: 50 * 2 ** 20 - 1000 };

function xml(name: string, items: string[]): string {
  const xhtml = items.some((item) => item.includes('<xhtml:')) ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : '';
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${name} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${xhtml}>\n${items.join('')}</${name}>\n`;
}

/** `sitemap.xml`, which past the protocol's limits is the index of numbered files. */
export function sitemapFiles(entries: SitemapEntry[], urls: Urls): OutputFiles {
  const parts: string[][] = [[]];
  let bytes = 0;
  for (const { url, alternates } of entries) {
    const links = alternates.map(
      (other) => `<xhtml:link rel="alternate" hreflang="${other.lang}" href="${escapeHtml(other.url)}"/>`,
    );
    const item = `<url><loc>${escapeHtml(url)}</loc>${links.join('')}</url>\n`;
    bytes += item.length;
    if (parts.at(-1)?.length === most.urls || bytes > most.bytes) {
      parts.push([]);
      bytes = item.length;
    }
    parts.at(-1)?.push(item);
  }
  if (parts.length === 1) return new Map([['sitemap.xml', () => xml('urlset', parts.flat())]]);
  // The names differ from sitemap-0.xml and so on, which @astrojs/sitemap uses.
  const files: OutputFiles = new Map(
    parts.map((items, index) => [`sitemap-part-${index + 1}.xml`, () => xml('urlset', items)]),
  );
  const index = [...files.keys()].map(
    (name) => `<sitemap><loc>${escapeHtml(urls.absolute(urls.file(name)))}</loc></sitemap>\n`,
  );
  return files.set('sitemap.xml', () => xml('sitemapindex', index));
}
