import { mkdirSync, mkdtempSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Cache } from '../../src/core/cache.ts';
import { removeTree } from '../../src/core/files.ts';

/** What takes Go minutes to compile. The tests share it with `npm run build`; every result is their own. */
export const compiledByGo = ['go-build', 'go-build-host', 'typecheck', 'wasm'];

/** Vitest's global setup: a folder for all that one run writes, with a new cache. */
export default function setup(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'test-run-')));
  mkdirSync(join(folder, 'cache'));
  for (const name of compiledByGo) {
    const kept = join(new Cache().dir, name);
    mkdirSync(kept, { recursive: true });
    symlinkSync(kept, join(folder, 'cache', name));
  }
  project.provide('runFolder', folder);
  return () => removeTree(folder);
}
