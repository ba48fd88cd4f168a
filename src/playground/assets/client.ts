import { type Bundle, bundle } from '../../core/bundle.ts';
import type { Cache } from '../../core/cache.ts';

/** The script that a page loads, with the editor and the workers. */
export async function bundleClient(cache: Cache): Promise<Bundle<'playground'>> {
  const workers = await bundle(
    { builder: 'src/playground/client/build-worker.ts', runner: 'src/playground/client/run-worker.ts' },
    cache,
    { splitting: false },
  );
  const client = await bundle({ playground: 'src/playground/client/index.ts' }, cache, {
    define: { WORKERS: JSON.stringify(workers.paths) },
  });
  return { ...client, files: new Map([...workers.files, ...client.files]) };
}
