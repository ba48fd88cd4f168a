import { getOrAdd } from '../core/collections.ts';
import type { Page } from './types.ts';

const packed = new WeakMap<Page, Buffer>();

/** A page for the cache or another thread. It is three lines of JSON: its small facts, its blocks and its tree. */
export function packPage(page: Page): Buffer {
  return getOrAdd(packed, page, () => {
    const { blocks, tree, ...facts } = page;
    return Buffer.from([facts, blocks, tree].map((part) => JSON.stringify(part)).join('\n'));
  });
}

/** Its blocks and its tree are decoded on first use. A rebuild wants them of few pages. */
export function unpackPage(given: Uint8Array): Page {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const first = bytes.indexOf('\n');
  const second = bytes.indexOf('\n', first + 1);
  const part = <T>(start: number, end?: number): T => JSON.parse(bytes.toString('utf8', start, end));
  let blocks: Page['blocks'] | undefined;
  let tree: Page['tree'] | undefined;
  const page: Page = Object.defineProperties(part<Page>(0, first), {
    blocks: { enumerable: true, get: () => (blocks ??= part(first, second)) },
    tree: { enumerable: true, get: () => (tree ??= part(second)) },
  });
  packed.set(page, bytes);
  return page;
}

/** About how long its source is, whatever the encoding. It measures the work that a page is. */
export function textSizeOf(page: Page): number {
  return packPage(page).length / 3;
}
