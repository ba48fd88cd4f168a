import { getOrAdd } from '../core/collections.ts';
import type { Page } from './types.ts';

const packed = new WeakMap<Page, Buffer>();

/** A page for the cache or another thread. It is four lines of JSON: its small facts, its blocks, its passages and its tree. */
export function packPage(page: Page): Buffer {
  return getOrAdd(packed, page, () => {
    const { blocks, passages, tree, ...facts } = page;
    return Buffer.from([facts, blocks, passages, tree].map((part) => JSON.stringify(part)).join('\n'));
  });
}

/** All but its small facts is decoded on first use. A rebuild wants them of few pages. */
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

/** About how long its source is, whatever the encoding. It measures the work that a page is. */
export function textSizeOf(page: Page): number {
  return packPage(page).length / 3;
}
