import { relative, resolve, sep } from 'node:path';
import type { BuildOptions } from 'esbuild';
import type { Cache } from './cache.ts';
import { hashOf } from './hash.ts';
import { assetFolder, type OutputFiles } from './output.ts';
import { packagePath } from './package.ts';

export interface Bundle<Name extends string> {
  /** Where each entry went, from the site's root. */
  paths: Record<Name, string>;
  files: OutputFiles;
}

interface StoredBundle {
  paths: Record<string, string>;
  contents: Record<string, string>;
}

/** Bundles scripts and styles for the browser, with content hashes in their names. Only docproof's own are cached. */
export async function bundle<Name extends string>(
  entries: Record<Name, string>,
  cache?: Cache,
  options: BuildOptions = {},
): Promise<Bundle<Name>> {
  const key = hashOf(entries, options);
  let stored = cache?.read<StoredBundle>('bundles', key);
  if (!stored) {
    stored = await runEsbuild(entries, options);
    cache?.write('bundles', key, stored);
  }
  const files: OutputFiles = new Map(
    Object.entries(stored.contents).map(([path, content]) => [path, () => Buffer.from(content, 'base64')]),
  );
  return { paths: stored.paths as Record<Name, string>, files };
}

async function runEsbuild(entries: Record<string, string>, options: BuildOptions): Promise<StoredBundle> {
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
  const contents = Object.fromEntries(
    outputFiles.map((file) => [
      relative(root, file.path).replaceAll(sep, '/'),
      Buffer.from(file.contents).toString('base64'),
    ]),
  );
  const pathOf = (name: string): string =>
    Object.keys(contents).find((path) => path.replace(/-\w+\.(js|css)$/, '') === `${assetFolder}/${name}`) ?? '';
  return { contents, paths: Object.fromEntries(Object.keys(entries).map((name) => [name, pathOf(name)])) };
}
