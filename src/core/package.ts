import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hashBytes, hashOf } from './hash.ts';

export const isCompiled = extname(import.meta.url) === '.js';
/** This code lies two folders down either way: in `src/core`, or bundled in `lib/src`. */
const packageRoot = fileURLToPath(new URL('../..', import.meta.url));

/**
 * The libraries that are loaded from where they are installed: programs, what few pages need, and what the scripts
 * import that are bundled for each language.
 */
export const unbundled = [
  'esbuild',
  'pagefind',
  'highlight.js',
  'iconv-lite',
  'smol-toml',
  're2js',
  'fastest-levenshtein',
];

/** Components and browser code ship as source too, and are found from the package's root. */
export function packagePath(path: string): string {
  return join(packageRoot, path);
}

/** The file to run for a module that is a thread's or a process's entry. */
export function entryPath(source: string): string {
  return packagePath(isCompiled ? `lib/src/${basename(source, '.ts')}.js` : source);
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
}

/** Holds `sourceHash()` as it was at compile time. */
export const sourceHashFile = packagePath('lib/source-hash');

export function sourceHash(): string {
  return hashOf(['src', 'plugins', 'packages'].map(hashCodeIn));
}

let fingerprint: string | undefined;

/** Identifies the running code, and that of its dependencies. The version alone would not: installs from git share one. */
export function codeFingerprint(): string {
  fingerprint ??= isCompiled
    ? hashOf(
        readFileSync(sourceHashFile, 'utf8'),
        // A chunk's name has the hash of its content.
        readdirSync(packagePath('lib/src')).sort(),
        unbundled.map((name) => installedVersion(name, packageRoot)),
      )
    : hashOf(sourceHash(), hashBytes(readFileSync(packagePath('package-lock.json'))));
  return fingerprint;
}

function hashCodeIn(name: string): string[] {
  const folder = packagePath(name);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.d)\.(ts|astro|css|sh|svg|go)$/.test(path))
    .sort()
    .map((path) => hashBytes(readFileSync(join(folder, path))));
}

/** As Node finds a package. `require.resolve` would be refused by one that does not export its manifest. */
export function installedVersion(name: string, from: string): string | undefined {
  const manifest = join(from, 'node_modules', name, 'package.json');
  if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8')).version;
  return dirname(from) === from ? undefined : installedVersion(name, dirname(from));
}
