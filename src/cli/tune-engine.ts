import module from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { codeFingerprint } from '../core/package.ts';

/** Tunes Node for a command that ends within seconds. Call it before the command's code is loaded. */
export function tuneEngine(cacheDir: string): void {
  // An unchanged rebuild of 1,000 pages takes 7% longer without this.
  module.enableCompileCache?.(join(cacheDir, 'compiled', codeFingerprint()));
  // These flags keep V8 from optimizing code that a build is soon done with; a cold build of 1,000 pages takes 13%
  // longer without them. They are set only for V8 13, because a V8 that does not know a flag prints an error.
  if (!process.versions.v8.startsWith('13.')) return;
  setFlagsFromString('--invocation-count-for-maglev=1000');
  setFlagsFromString('--invocation-count-for-turbofan=200000');
  // The other cores have work of their own, and sharing out a small garbage collection costs more than doing it.
  setFlagsFromString('--no-parallel-scavenge');
}
