import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { freePort } from '../support/astro-project.ts';
import { copyOfCheckout, shell } from '../support/new-machine.ts';
import { commit, fence, folderWith, read, start, writeFiles } from '../support/project.ts';

const [tools, packed] = [folderWith({ 'package.json': { allowScripts: { node: true } } }), folderWith()];
const repository = copyOfCheckout();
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

async function expectDevServer(node, docproof, cwd, path, text) {
  const port = await freePort();
  const dev = start(node, [docproof, 'dev', '--no-playground', '--base', '/b', '--port', String(port)], { cwd });
  onTestFinished(() => dev.child.kill('SIGINT'));
  await expect
    .poll(() => fetch(`http://localhost:${port}/b/${path}`).then((response) => response.text(), String))
    .toContain(text);
}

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
  await run('npm install unified remark-parse remark-rehype rehype-stringify');
  expect(await run('node pipeline.js')).toMatch(/^T <h1 id="b">A<\/h1>.*tok-keyword/s);

  writeFiles(cwd, { 'content/v2/broken.md': '<!--{' });
  await run('if npx astro build; then exit 1; fi; rm content/v2/broken.md');
  expect(read(cwd, 'dist/index.html')).toContain('Ours');

  await expectDevServer(nodes[node], 'node_modules/docproof/bin/docproof.js', cwd, 'start/', 'Good morning');
});

test('a Go library goes from npx, through a baseline and a renamed function, to a red check at the right line', async () => {
  const library = (name) => `package greet\n\nfunc ${name}(name string) string { return "Hello, " + name }\n`;
  const cwd = folderWith();
  commit(cwd, {
    'go.mod': 'module example.com/greet\n\ngo 1.21\n',
    'greet.go': library('Hello'),
    'README.md': `# greet\n\n${fence('go', 'fmt.Println(greet.Hello("Ada"))')}`,
    'docs/old.md': `An old mistake:\n\n${fence('go', 'greet.Goodbye("Ada")')}`,
  });
  const npmCache = folderWith();
  const check = (flags, status) =>
    shell(
      `status=0; npx --yes --cache ${npmCache} --package ${sources.tarball} docproof check ${flags} || status=$?; [ $status = ${status} ]`,
      cwd,
    );
  expect(await check('', 1)).toMatch(/^docs\/old.md:4:7: .*Goodbye/);
  await check('--write-baseline docproof-baseline.json', 0);
  expect(await check('--baseline docproof-baseline.json', 0)).toContain('1 passed, 1 failed');
  writeFiles(cwd, { 'greet.go': library('Welcome') });
  const report = await check('--baseline docproof-baseline.json', 1);
  expect(report.match(/^\S+\.md:.*/gm)).toEqual([expect.stringMatching(/^README.md:4:19: .*Hello/)]);
  expect(readdirSync(cwd).sort()).toEqual([
    '.git',
    'README.md',
    'docproof-baseline.json',
    'docs',
    'go.mod',
    'greet.go',
  ]);
});

test('a global install has all that any page or command loads, and none of the bundled libraries', async () => {
  const prefix = folderWith();
  await shell(`npm install --global --prefix ${prefix} ${sources.tarball}`, prefix);
  expect(readdirSync(join(prefix, 'lib/node_modules/docproof/node_modules'))).not.toContain('@codemirror');
  const cwd = folderWith({
    'content/docproof.json': {
      encoding: 'windows-1250',
      normalize: [{ pattern: 'a+', replace: 'a' }],
      translations: [{ lang: 'zh', dir: '../zh' }],
    },
    'content/v1/a.md': `+++\ntitle = "From TOML"\n+++\n:tada:\n\n${fence('rust', 'fn main() {}')}`,
    'content/v1/b/c.md': Buffer.from([0xb3, 0xf3, 0x64, 0x9f]),
    'content/v1/b/_category_.yml': 'label: From YAML',
    'content/v2/a.md': fence('go', 'package main\n\nfunc main() {}'),
    'zh/v2/a.md': '中文',
  });
  const docproof = `${prefix}/bin/docproof`;
  await shell(`${docproof} build --check; ${docproof} diff v1 v2 --html; ${docproof} translations`, cwd);
  expect(read(cwd, 'dist/v1/a/index.html')).toMatch(/From TOML.*From YAML.*🎉.*tok-keyword/s);
  expect(read(cwd, 'dist/v1/b/c/index.html')).toContain('łódź');
  expect(read(cwd, 'dist/a/index.html')).toContain('>Run<');
  expect(read(cwd, 'dist/_docproof/FONT-LICENSES.txt')).toContain('SIL Open Font License');
  await expectDevServer(process.execPath, docproof, cwd, 'zh/a/', '中文');
});

test('publint finds nothing', async () => {
  expect(await shell(`npx publint --strict ${sources.tarball}`, packagePath('.'))).toContain('All good');
});
