import { fetchOk } from '../../core/dom.ts';
import type { Asset } from '../program.ts';

/**
 * The browser's Cache Storage. It is unavailable over plain HTTP and in some private windows, which leaves the HTTP
 * cache.
 */
const store: Promise<Cache | undefined> = Promise.resolve()
  .then(() => caches.open('docproof-go'))
  .catch(() => undefined);

/** Fetches and unpacks an asset, and stores it in the browser. `advance` is called with the size of each chunk. */
export async function download(
  { file }: Asset,
  base: string,
  advance: (bytes: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const url = new URL(file, base);
  const cache = await store;
  const kept = await cache?.match(url);
  const response = kept ?? (await fetchOk(url));
  const copy = kept ? undefined : response.clone();
  const counter = new TransformStream<Uint8Array, BufferSource>({
    transform(chunk, controller) {
      advance(chunk.length);
      controller.enqueue(chunk as BufferSource);
    },
  });
  try {
    const content = await new Response(
      response.body?.pipeThrough(counter).pipeThrough(new DecompressionStream('gzip')),
    ).arrayBuffer();
    if (cache && copy) await keep(cache, url, copy).catch(() => undefined);
    return new Uint8Array(content);
  } catch {
    await cache?.delete(url);
    throw new Error(`${file} arrived damaged. Press Run to try again.`);
  }
}

/** Stores an asset. A new compiler or linker evicts the old one, since those take up most of the space. */
async function keep(cache: Cache, url: URL, response: Response): Promise<void> {
  const stem = /^.*\/(compile|link)-/.exec(url.href)?.[0];
  for (const request of stem ? await cache.keys() : []) {
    if (request.url.startsWith(stem ?? '')) await cache.delete(request);
  }
  await cache.put(url, response);
}
