import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow } from '../../src/core/files.ts';
import { packagePath } from '../../src/core/package.ts';
import { astroProject, startAstro } from '../support/astro-project.ts';
import { checkBundled } from '../support/bundled.ts';
import { built, read, snapshot, transcript, writeFiles } from '../support/project.ts';

const astroBuild = (cwd, env) => startAstro(['build'], { cwd, env }).done;

test("lives under a prefix beside a project's own pages, with its logo, styles, edit link and plugins", async () => {
  const config = `{ base: '/b', site: 'https://example.com', build: { format: 'file' }, integrations: [docproof({
    dir: 'docs', prefix: 'manual', playground: false, strict: true, logo: 'logo.svg', customCss: 'own.css', editLink: 'https://example.com/edit/',
    remarkPlugins: [() => (tree) => { tree.children.push({ type: 'thematicBreak' }); }],
    rehypePlugins: [() => async (tree) => { tree.children.push({ type: 'text', value: 'from rehype' }); }],
  })] }`;
  const cwd = astroProject(config, {
    'src/pages/about.astro': '<h1>Ours</h1>',
    'logo.svg': '<svg/>',
    'own.css': 'a { color: teal; background: url(/bg.png) }',
    'docs/v1/c++.md': '[about](/about)',
  });
  const { status, stderr } = await astroBuild(cwd);
  expect(status, stderr).toBe(0);
  const html = read(cwd, 'dist/manual/v1/c++/index.html');
  expect(html).toMatch(/<a href="\/b\/about">about<\/a><\/p>\s*<hr>from rehype/);
  expect(html).toContain('href="https://example.com/edit/v1/c++.md"');
  expect(html).toContain('rel="canonical" href="https://example.com/b/manual/c++/"');
  const fileOf = (pattern) => read(cwd, 'dist', pattern.exec(html)[1]);
  expect([fileOf(/<img src="\/b\/([^"]+)/), fileOf(/\/b\/([^"]+custom-[^"]+)/)]).toEqual([
    '<svg/>',
    expect.stringContaining('color:teal'),
  ]);
  expect(
    filesBelow(join(cwd, 'dist')).filter((path) => !path.startsWith('manual/') || path.includes('_docproof-page')),
  ).toEqual(['about.html']);
});

test('astro build checks the bundled examples, and writes what docproof build does', async () => {
  const cwd = astroProject('{ integrations: [docproof({ check: true, playground: false })] }', {});
  await checkBundled();
  cpSync(packagePath('content'), join(cwd, 'content'), { recursive: true });
  expect((await astroBuild(cwd)).status).toBe(0);
  const whole = snapshot(join(cwd, 'dist'));
  expect(read(cwd, 'dist/guide/scripts/index.html')).toContain('verified with go1.');
  expect(read(cwd, 'dist/guide/first-project/index.html')).toMatch(/pkg\.go\.dev\/fmt@go1[\d.]+#Print/);
  expect(snapshot((await built(cwd)).dist)).toEqual(whole);

  const file = 'content/go1.16/guide/scripts.md';
  const line = read(cwd, file).split('\n').indexOf('p.n.g.') + 1;
  writeFiles(cwd, { [file]: read(cwd, file).replace('p.n.g.', 'g.i.f.') });
  const { status, stdout, stderr } = await astroBuild(cwd);
  expect(status).toBe(1);
  expect(stdout).toContain(`${file}:${line}: the output differs`);
  expect(stdout + stderr).not.toMatch(/^\s+at .*:\d+:\d+/m);
  expect(snapshot(join(cwd, 'dist'))).toEqual(whole);
});

test('without the Go that a page needs it still builds, says so, and marks nothing verified', async () => {
  const cwd = astroProject('{ integrations: [docproof({ check: true })] }', {
    'content/a.md': `---\ngo: ">=1.21"\n---\n${transcript('$ echo without go\nwithout go')}`,
  });
  const { status, stderr } = await astroBuild(cwd, { PATH: '', HOME: cwd });
  expect(status).toBe(0);
  expect(stderr).toMatch(/not checked.*without Run and Edit/s);
  expect(read(cwd, 'dist/a/index.html')).toContain('not checked');
  expect(read(cwd, 'dist/a/index.html')).not.toMatch(/verified|>Run</);
  expect(existsSync(join(cwd, 'dist/_docproof/go'))).toBe(false);
});

test('a misspelt option names the nearest', async () => {
  expect((await astroBuild(astroProject('{ integrations: [docproof({ chek: true })] }', {}))).stderr).toContain(
    'no option "chek". Did you mean "check"?',
  );
});
