import module from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { codeFingerprint } from '../core/package.ts';

/** Sets Node up for a command that ends within seconds. It comes before the command's code is loaded. */
export function tuneEngine(cacheDir: string): void {
  module.enableCompileCache?.(join(cacheDir, 'compiled', codeFingerprint()));
  // V8's optimizing compilers took a quarter of a build's processor time, mostly for code that was soon done with.
  // Older versions have other compilers, and a version that does not know a flag says so.
  if (!process.versions.v8.startsWith('13.')) return;
  setFlagsFromString('--invocation-count-for-maglev=1000');
  setFlagsFromString('--invocation-count-for-turbofan=200000');
  // The other cores have work of their own, and sharing out a small collection costs more than doing it.
  setFlagsFromString('--no-parallel-scavenge');
}
