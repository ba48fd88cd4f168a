import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { packagePath } from '../../src/core/package.ts';
import { folderWith, start } from './project.ts';

/** An Astro project that has this checkout as its `docproof`. */
export function astroProject(config, files) {
  const root = folderWith({
    'package.json': { type: 'module' },
    'astro.config.mjs': `import docproof from 'docproof';\nexport default ${config};`,
    ...files,
  });
  mkdirSync(join(root, 'node_modules'));
  for (const name of readdirSync(packagePath('node_modules')).filter((each) => !each.startsWith('.'))) {
    symlinkSync(packagePath(`node_modules/${name}`), join(root, 'node_modules', name));
  }
  symlinkSync(packagePath('.'), join(root, 'node_modules/docproof'));
  return root;
}

export const startAstro = (args, options) =>
  start(process.execPath, [packagePath('node_modules/astro/bin/astro.mjs'), ...args], options);

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
