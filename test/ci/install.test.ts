import { cpSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { freePort } from '../support/astro-project.ts';
import { commit, folderWith, git, read, start, writeFiles } from '../support/project.ts';

// npm's own variables would tie a fresh install to this checkout.
const cleared = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_(config_(local_prefix|prefix)|package_|lifecycle_)/.test(name))
    .map((name) => [name, undefined]),
);
const withoutCheckout = process.env.PATH.split(':').filter((folder) => !folder.includes('node_modules'));

async function shell(script, cwd, node = process.execPath) {
  const { status, stdout, stderr } = await start('bash', ['-ec', script], {
    cwd,
    env: { ...cleared, PATH: [dirname(node), ...withoutCheckout].join(':') },
  }).done;
  expect(status, `${script}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const [tools, packed, repository] = [
  folderWith({ 'package.json': { allowScripts: { node: true } } }),
  folderWith(),
  folderWith(),
];
const tracked = git(packagePath('.'), 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  .split('\0')
  .filter(Boolean);
for (const path of tracked) cpSync(packagePath(path), join(repository, path));
commit(repository, {});
await shell(`npm pack --ignore-scripts --pack-destination ${packed}`, packagePath('.'));
await shell('npm install node@20', tools);

const nodes = { 20: join(tools, 'node_modules/node/bin/node'), 24: process.execPath };
const sources = { tarball: join(packed, readdirSync(packed)[0]), git: `git+file://${repository}` };

const pipeline = `
import { unified } from 'unified';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import rehypeStringify from 'rehype-stringify';
import { pageHeader, remarkHeadingIds, rehypeHighlight } from 'docproof/plugins';
const file = await unified().use([remarkParse, pageHeader, remarkHeadingIds, remarkRehype, rehypeHighlight, rehypeStringify])
  .process('---\\ntitle: T\\n---\\n# A {#b}\\n~~~go\\nvar x\\n~~~');
console.log(file.data.header.title, String(file));`;

test.each([
  [20, 5, 'tarball'],
  [24, 7, 'tarball'],
  [20, 5, 'git'],
  [24, 7, 'git'],
])('on Node %i, with Astro %i, an install from the %s works at once', async (node, astro, source) => {
  const cwd = folderWith({ 'package.json': { type: 'module' } });
  const run = (script) => shell(script, cwd, nodes[node]);
  await run(`npm install ${sources[source]}`);
  expect(await run('node --version; npx astro --version')).toMatch(new RegExp(`^v${node}\\..*v${astro}\\.`, 's'));
  await run('npx docproof init && npx docproof check && npx docproof build --base /x');
  expect(read(cwd, 'dist/start/index.html')).toMatch(/>Run<.*verified with go1/s);

  writeFiles(cwd, {
    'astro.config.mjs':
      "import docproof from 'docproof';\nexport default { integrations: [docproof({ prefix: 'docs', check: true })] };",
    'src/pages/index.astro': '<h1>Ours</h1>',
    'pipeline.js': pipeline,
  });
  await run('npx astro build');
  expect(read(cwd, 'dist/index.html')).toContain('Ours');
  expect(read(cwd, 'dist/docs/diff/v1...v2/start/index.html')).toContain('data-diff="added"');
  expect(read(cwd, 'dist/docs/v1/start/index.html')).toMatch(/href="\/docs\/v2\/start\/".*verified with go1/s);
  expect(await run('node pipeline.js')).toMatch(/^T <h1 id="b">A<\/h1>.*tok-keyword/s);

  writeFiles(cwd, { 'content/v2/broken.md': '<!--{' });
  await run('if npx astro build; then exit 1; fi; rm content/v2/broken.md');
  expect(read(cwd, 'dist/index.html')).toContain('Ours');

  const port = await freePort();
  const dev = start(
    nodes[node],
    ['node_modules/docproof/bin/docproof.js', 'dev', '--no-playground', '--base', '/b', '--port', String(port)],
    { cwd },
  );
  onTestFinished(() => dev.child.kill('SIGINT'));
  await expect
    .poll(() => fetch(`http://localhost:${port}/b/start/`).then((response) => response.text(), String))
    .toContain('Good morning');
});

test('publint finds nothing', async () => {
  expect(await shell(`npx publint --strict ${sources.tarball}`, packagePath('.'))).toContain('All good');
});
