import module from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { codeFingerprint } from '../core/package.ts';

/** Sets Node up for a command that ends within seconds. It comes before the command's code is loaded. */
export function tuneEngine(cacheDir: string): void {
  // An unchanged rebuild of 1,000 pages takes 7% longer without this.
  module.enableCompileCache?.(join(cacheDir, 'compiled', codeFingerprint()));
  // V8 optimizes code that a build is soon done with: a cold one of 1,000 pages takes 13% longer without these flags.
  // Older versions have other compilers, and a version that does not know a flag says so.
  if (!process.versions.v8.startsWith('13.')) return;
  setFlagsFromString('--invocation-count-for-maglev=1000');
  setFlagsFromString('--invocation-count-for-turbofan=200000');
  // The other cores have work of their own, and sharing out a small collection costs more than doing it.
  setFlagsFromString('--no-parallel-scavenge');
}
