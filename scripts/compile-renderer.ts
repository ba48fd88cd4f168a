import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { transform } from '@astrojs/compiler-rs';
import { build, type Plugin } from 'esbuild';

const entry = `
import { experimental_AstroContainer } from 'astro/container';
import Document from './src/site/components/Document.astro';
const container = await experimental_AstroContainer.create();
export const render = (view) => container.renderToString(Document, { props: { view }, partial: false });
`;

const astroComponents: Plugin = {
  name: 'astro-components',
  setup({ onLoad }) {
    onLoad({ filter: /\.astro$/ }, async ({ path }) => {
      const options = {
        filename: basename(path),
        internalURL: 'astro/compiler-runtime',
        compact: 'jsx',
        resultScopedSlot: true,
        resolvePath: (specifier: string) => specifier,
      } as const;
      return { contents: (await transform(readFileSync(path, 'utf8'), options)).code, loader: 'ts' };
    });
  },
};

function licencesOf(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const files = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => join(folder, name)),
  );
  return files.map((file) => `${file}\n\n${readFileSync(file, 'utf8')}`).join('\n\n');
}

/** Compiles the components with Astro's container into one module, so that `docproof build` need not start Vite. */
export async function compileRenderer(outfile: string): Promise<void> {
  const { metafile } = await build({
    metafile: true,
    stdin: { contents: entry, resolveDir: '.' },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // The container can reach these, for features that the components do not use.
    external: ['vite', 'sharp', 'virtual:*', 'astro:*'],
    plugins: [astroComponents],
    logLevel: 'error',
  });
  writeFileSync(`${outfile}.LICENSES.txt`, licencesOf(Object.keys(metafile.inputs)));
}
