import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Nodes } from 'hast';
import { createIndex } from 'pagefind';
import { messageOf } from '../../core/diagnostic.ts';
import { filesBelow } from '../../core/files.ts';
import { makeScratch } from '../../core/scratch.ts';
import { escapeHtml } from '../../core/text.ts';
import { headingRank } from '../../core/tree.ts';
import { blockTags, unseenTags } from '../../diff/read/markup.ts';
import { unpackPage } from '../../page/packed-page.ts';
import type { Page } from '../../page/types.ts';
import { blockIndexOf } from '../../page/visible.ts';
import { hideEntities } from '../body/entities.ts';
import { spaceOut } from '../body/unspaced-text.ts';

// The entry of a process that receives the records of some search indexes, and answers with their files. Pagefind's
// library passes our stderr to its binary and does not notice when that dies; a process in between lets a build capture
// the one and notice the other.

/** One revision of a page, with the versions that have it. */
export interface SearchRecord {
  url: string;
  title: string;
  page: Uint8Array;
  versions: string[];
}

export interface IndexRequest {
  language: string;
  records: SearchRecord[];
}

export type IndexFiles = [path: string, content: Uint8Array][];

process.on('disconnect', () => process.exit());
process.once('message', async (requests: IndexRequest[]) => {
  // From here on, only Pagefind keeps this process alive, so that it ends if Pagefind does.
  process.channel?.unref();
  try {
    process.send?.(await Promise.all(requests.map(indexOf)));
  } catch (error) {
    console.error(messageOf(error));
    process.exit(1);
  }
});

async function indexOf({ language, records }: IndexRequest): Promise<IndexFiles> {
  const refuseOn = (errors: string[]): void => {
    if (errors.length > 0) throw new Error(errors.join('; '));
  };
  const { index, errors } = await createIndex({ forceLanguage: language });
  refuseOn(errors);
  const added = records.map((record) => index?.addHTMLFile({ url: record.url, content: searchableHtml(record) }));
  refuseOn((await Promise.all(added)).flatMap((each) => each?.errors ?? []));
  // Writing to disk is twice as fast as `getFiles`, which sends the files through a pipe.
  const scratch = makeScratch(tmpdir(), 'docproof');
  refuseOn((await index?.writeFiles({ outputPath: scratch.path }))?.errors ?? []);
  const used = filesBelow(scratch.path).filter((path) => !/-(ui|highlight)\.(js|css)$/.test(path));
  const files: IndexFiles = used.map((path) => [path, readFileSync(join(scratch.path, path))]);
  scratch.remove();
  return files;
}

function searchableHtml({ title, page, versions }: SearchRecord): string {
  const { tree, blocks } = unpackPage(page);
  const filters = versions.map(
    (version) => `<meta data-pagefind-filter="version[content]" content="${escapeHtml(version)}">`,
  );
  return `<html><head>${filters.join('')}</head><body><h1>${escapeHtml(hideEntities(spaceOut(title)))}</h1>${searchableText(tree, blocks)}</body></html>`;
}

/** Reduces a tree to the HTML that matters to the index: text, headings and the ends of blocks. */
function searchableText(node: Nodes, blocks: Page['blocks']): string {
  if (node.type === 'text') return escapeHtml(hideEntities(spaceOut(node.value)));
  if (!('children' in node)) return '';
  const isElement = node.type === 'element';
  if (isElement && (unseenTags.has(node.tagName) || blocks[blockIndexOf(node) ?? -1]?.info?.flags.hidden)) return '';
  const inner = node.children.map((child) => searchableText(child, blocks)).join('');
  if (!isElement) return inner;
  const rank = Math.max(2, headingRank(node) ?? 0);
  if (headingRank(node)) return `<h${rank} id="${escapeHtml(String(node.properties.id ?? ''))}">${inner}</h${rank}>`;
  if (node.tagName === 'pre') return `<div data-pagefind-weight="0.5">${inner}</div>`;
  return blockTags.has(node.tagName) || node.tagName === 'br' ? `<div>${inner}</div>` : inner;
}
