import { resolve } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { Cache, readFiles, writeFiles } from './cache.ts';
import { relativePath } from './files.ts';
import { hashOf } from './hash.ts';
import { assetFolder, type OutputFiles } from './output.ts';
import { isCompiled, packagePath } from './package.ts';

/** What esbuild made: the entries, and the chunks, fonts and images that they load. */
export interface Bundle<Name extends string> {
  /** The path of each entry's output file, from the site's root. */
  paths: Record<Name, string>;
  files: OutputFiles;
}

/**
 * The bundles that `npm run compile` makes ahead of time, which are all that a site in English needs. An installed
 * docproof could not make them, because most of their libraries are not installed with it.
 */
export const prebuiltBundles = new Cache(packagePath('lib'), 'prebuilt');

/**
 * Bundles scripts and styles for the browser, with content hashes in their names. Pass `cache` only for docproof's own
 * code, because the key does not cover the contents of the entries.
 */
export async function bundle<Name extends string>(
  entries: Record<Name, string>,
  cache?: Cache,
  options: BuildOptions = {},
): Promise<Bundle<Name>> {
  const files = await filesOf(entries, cache, options);
  const pathOf = (name: string): string =>
    [...files.keys()].find((path) => path.replace(/-\w+\.(js|css)$/, '') === `${assetFolder}/${name}`) ?? '';
  const paths = Object.fromEntries(Object.keys(entries).map((name) => [name, pathOf(name)]));
  return { paths: paths as Record<Name, string>, files };
}

async function filesOf(
  entries: Record<string, string>,
  cache: Cache | undefined,
  options: BuildOptions,
): Promise<OutputFiles> {
  const key = hashOf(entries, options);
  return (
    (isCompiled && readFiles(prebuiltBundles, 'bundles', key)) ||
    (readFiles(cache, 'bundles', key) ?? writeFiles(cache, 'bundles', key, await runEsbuild(entries, options)))
  );
}

async function runEsbuild(entries: Record<string, string>, options: BuildOptions): Promise<[string, Uint8Array][]> {
  const { build } = await import('esbuild');
  const root = packagePath('.');
  const { outputFiles = [] } = await build({
    absWorkingDir: root,
    entryPoints: Object.entries(entries).map(([name, path]) => ({ in: resolve(root, path), out: name })),
    outdir: assetFolder,
    entryNames: '[name]-[hash]',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: ['chrome120', 'firefox120', 'safari17.5'],
    loader: Object.fromEntries(
      ['.woff2', '.woff', '.ttf', '.svg', '.png', '.jpg', '.gif', '.webp', '.avif'].map((ending) => [ending, 'file']),
    ),
    // The user's own tsconfig must not change docproof's code.
    tsconfigRaw: {},
    write: false,
    logLevel: 'silent',
    ...options,
  });
  return outputFiles.map(({ path, contents }) => [relativePath(root, path), contents]);
}
