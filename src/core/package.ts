import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dependencyVersions } from './dependencies.ts';
import { hashBytes, hashOf } from './hash.ts';

const isCompiled = extname(import.meta.url) === '.js';
const codeRoot = fileURLToPath(new URL('../..', import.meta.url));
const packageRoot = isCompiled ? join(codeRoot, '..') : codeRoot;

/** Components, styles and browser code ship as source, and are found from the package's root. */
export function packagePath(path: string): string {
  return join(packageRoot, path);
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
}

let fingerprint: string | undefined;

/** Identifies the running code, and that of its dependencies. The version alone would not: installs from git share one. */
export function codeFingerprint(): string {
  fingerprint ??= hashOf(
    dependencyVersions(packageRoot),
    [...new Set([join(codeRoot, 'src'), join(codeRoot, 'plugins'), packagePath('src')])].map(hashCodeIn),
  );
  return fingerprint;
}

function hashCodeIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.d)\.(ts|js|astro|css|sh|svg|go)$/.test(path))
    .sort()
    .map((path) => hashBytes(readFileSync(join(folder, path))));
}
