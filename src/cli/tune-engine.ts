import module from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { codeFingerprint } from '../core/package.ts';

/** Sets Node up for a command that ends within seconds. It comes before the command's code is loaded. */
export function tuneEngine(cacheDir: string): void {
  module.enableCompileCache?.(join(cacheDir, 'compiled', codeFingerprint()));
  // V8's last compiler took a fifth of a build's processor time, for code that was seldom run again. Older versions have
  // no quick one to stand in for it, and newer ones may not know the flag, and would say so.
  if (process.versions.v8.startsWith('13.')) setFlagsFromString('--invocation-count-for-turbofan=20000');
}
