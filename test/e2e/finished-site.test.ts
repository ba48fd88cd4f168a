import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { built, fence, folderWith, git, read, start } from '../support/project.ts';
import { host, open, textIn, violationsIn } from './support.ts';

const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const passing = '今天天气很好，我们去公园散步，顺便提到保温杯，然后做饭。';
const cwd = folderWith({
  'docusaurus.config.js': 'throw new Error("run")',
  'static/img/day.svg': svg,
  'static/img/night.svg': svg,
  'art/logo.svg': svg,
  'art/brand.css': ':root { --accent: light-dark(#a0004d, #f9b) }',
  'examples/private.go': 'package main\n\n// #region a\nfunc main() {}\n\n// #endregion\n\nconst secret = 1\n',
  'docs/docproof.json': {
    logo: '../art/logo.svg',
    favicon: '../static/img/day.svg',
    customCss: '../art/brand.css',
    editLink: 'https://example.com/edit',
  },
  'docs/index.md': `# Pot\n\n[a](/base/ref#Water-Level) [b](/docs/ref) [c](/en/ref.md#heat-limit) :icon-one:\n\n![d](/img/day.svg#only-light) ![n](/img/night.svg#only-dark)\n\n<div style="background:url('/img/day.svg')">x</div>\n\n<<< ../examples/private.go#a`,
  'docs/ref.md':
    '---\naliases: [/older]\n---\n# Ref\n\n[Go](#pear) :icon-two:\n\n=== "Apple"\n\n    a\n\n=== "B"\n\n    ## Pear\n\n## Water Level\n\n## `heat.limit`',
  'docs/chart.md': `# Chart\n\n${fence('mermaid', 'flowchart LR\n  Cold --> Hot["<img onerror=alert(1)>Hot"]')}${fence('mermaid', 'flowchart -->')}`,
  'docs/basics/_category_.json': { label: 'Basics' },
  'docs/basics/brew.md': '---\nslug: /brewing\n---\n# Brewing',
  'docs/a.md': `# 杂记\n\n${passing}`,
  'docs/b.md': `# 杂记二\n\n${passing.repeat(9)}`,
  'docs/z.md': '# 保温杯\n\n很轻。',
});
git(cwd, 'init');
const { dist, stderr } = await built(cwd, ['--no-playground', '--base', '/base/']);
const { url } = await host(dist, '/base/');

test('the build says once what it has not read, and groups what is shown as typed', () => {
  expect(stderr).toMatch(
    /index.md:3:\d+: warning: the icon :icon-one: is shown as typed\n.*\n {2}2 of this kind. The others:\n {4}docs\/ref.md:6\n/,
  );
  expect(stderr.match(/warning/g)).toHaveLength(1);
  const nav = JSON.parse(`{${/is a program and is not run.*\n([\s\S]*?\n {2}\])/.exec(stderr)[1]}}`).nav;
  expect(nav).toContainEqual({ label: 'Basics', items: ['brewing'] });
});

test('it has its logo, icon, styles, edit link and static files, and nothing that an excerpt hides', async () => {
  const page = await open(url);
  const hrefs = await page
    .locator('article p a, .link-row a')
    .evaluateAll((links) => links.map((link) => link.getAttribute('href')));
  expect(hrefs).toEqual([
    '/base/ref/#water-level',
    '/base/ref/',
    '/base/ref/#heatlimit',
    'https://example.com/edit/index.md',
  ]);
  expect(
    await page
      .locator('article p a')
      .first()
      .evaluate((link) => getComputedStyle(link).color),
  ).toBe('rgb(160, 0, 77)');
  expect(await page.locator('.brand img').evaluate((image) => image.naturalWidth)).toBe(9);
  expect(await page.locator('link[rel=icon]').getAttribute('href')).toMatch(/icon-\w+\.svg/);
  expect(await page.locator('article [style]').getAttribute('style')).toContain('/base/img/day.svg');
  await textIn(page, '.sidebar details').toBe('Basics\nBrewing');
  const shown = () => page.locator('article img:visible').getAttribute('alt');
  expect(await shown()).toBe('d');
  await page.getByRole('button', { name: 'Switch theme' }).click();
  expect(await shown()).toBe('n');
  expect(read(dist, 'index.html')).not.toMatch(/secret|mermaid|diagrams/);
});

test('a diagram is drawn in both themes, and a broken one keeps its source', async () => {
  const page = await open(`${url}chart/`, { viewport: { width: 360, height: 700 } });
  await textIn(page, '.diagram').toMatch(/Cold\s+Hot\s+This diagram could not be drawn/);
  await textIn(page, '.example:visible pre').toBe('flowchart -->');
  expect(await page.locator('[onerror]').count()).toBe(0);
  const fill = () =>
    page
      .locator('.diagram .node rect')
      .first()
      .evaluate((box) => getComputedStyle(box).fill);
  const light = await fill();
  await page.getByRole('button', { name: 'Switch theme' }).click();
  await expect.poll(fill).not.toBe(light);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect((await violationsIn(page)).filter(({ id }) => id !== 'image-alt')).toEqual([]);
});

test("a redirect keeps the query, another tool's anchor is followed, and a link opens its tab each time", async () => {
  const page = await open(`${url}older/?x=1#Water-Level`);
  await page.waitForURL(`${url}ref/?x=1#water-level`);
  for (const _ of [1, 2]) {
    await page.getByRole('tab', { name: 'Apple' }).click();
    await page.getByRole('link', { name: 'Go', exact: true }).click();
    await textIn(page, '[aria-selected=true]').toBe('B');
  }
});

test('Chinese results are ranked, a title first', async () => {
  const page = await open(url);
  await page.keyboard.press('Control+k');
  await page.getByRole('searchbox').fill('保温杯');
  await textIn(page, '.search li strong').toBe('保温杯\n杂记二\n杂记');
});

test("without a folder, a MkDocs project's pages are built, at their former URLs too, and into a mount point", async () => {
  const root = folderWith({ 'docs/mkdocs.yml': 'site_name: Pot', 'docs/docs/a.md': '# A', 'docs/docs/a.svg': svg });
  mkdirSync(join(root, 'dist'));
  const volume = folderWith({ 'lost+found/x': 'x' });
  const build = [process.execPath, packagePath('bin/docproof.js'), 'build', '--no-playground', '--strict'];
  const mounts = ['--dev-bind', '/', '/', '--ro-bind', root, root, '--bind', volume, join(root, 'dist')];
  const { status, stderr: said } = await start('bwrap', [...mounts, ...build], { cwd: root }).done;
  expect(status, said).toBe(0);
  expect(read(volume, 'a/index.html')).toContain('A · Pot');
  expect(read(volume, 'docs/a/index.html')).toContain('href="/a/"');
  expect([read(volume, 'docs/a.svg'), read(volume, 'lost+found/x')]).toEqual([svg, 'x']);
});
