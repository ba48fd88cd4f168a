import { getOrAdd } from '../core/collections.ts';
import type { Page } from './types.ts';

const packed = new WeakMap<Page, Buffer>();

/**
 * Serializes a page for the cache or another thread, as four lines of JSON: its small fields, blocks, passages and
 * tree.
 */
export function packPage(page: Page): Buffer {
  return getOrAdd(packed, page, () => {
    const { blocks, passages, tree, ...facts } = page;
    return Buffer.from([facts, blocks, passages, tree].map((part) => JSON.stringify(part)).join('\n'));
  });
}

/**
 * Undoes `packPage`. The blocks, passages and tree are decoded on first use, because a rebuild needs them for few
 * pages.
 */
export function unpackPage(given: Uint8Array): Page {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length);
  const first = bytes.indexOf('\n');
  const second = bytes.indexOf('\n', first + 1);
  const third = bytes.indexOf('\n', second + 1);
  const part = <T>(start: number, end?: number): T => JSON.parse(bytes.toString('utf8', start, end));
  let blocks: Page['blocks'] | undefined;
  let passages: Page['passages'] | undefined;
  let tree: Page['tree'] | undefined;
  const page: Page = Object.defineProperties(part<Page>(0, first), {
    blocks: { enumerable: true, get: () => (blocks ??= part(first, second)) },
    passages: { enumerable: true, get: () => (passages ??= part(second, third)) },
    tree: { enumerable: true, get: () => (tree ??= part(third)) },
  });
  packed.set(page, bytes);
  return page;
}

/** Estimates the length of a page's source, whatever its encoding, as a measure of the work to render it. */
export function textSizeOf(page: Page): number {
  return packPage(page).length / 3;
}
