import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow } from '../../src/core/files.ts';
import { Urls } from '../../src/site/model/urls.ts';
import { sitemapFiles } from '../../src/site/output/sitemap-xml.ts';
import { astroProject, startAstro } from '../support/astro-project.ts';
import { built, docproof, folderWith, header, read } from '../support/project.ts';

const { dist } = await built(
  folderWith({
    'content/v1/FAQ.md': '# Questions',
    'content/v1/llms.txt': 'mine',
    'content/v2/faq.md': `${header({ Aliases: ['Faq'], Title: 'A [b] <c>' })}First\nanswer.`,
  }),
  ['--no-playground', '--strict', '--site', 'https://example.com'],
);

test('turns Jekyll off', () => expect(existsSync(join(dist, '.nojekyll'))).toBe(true));

test("writes llms.txt for each version, but keeps the author's", () => {
  expect(read(dist, 'v1/llms.txt')).toBe('mine');
  expect(read(dist, 'v2/llms.txt')).toBe(
    '# Documentation (v2)\n\n## Pages\n\n- [A \\[b\\] \\<c\\>](https://example.com/v2/faq/): First answer.\n',
  );
  expect(read(dist, 'llms.txt')).toContain('- [v1](https://example.com/v1/llms.txt)');
});

test('leaves out redirects that differ from a page only in case, and warns of such pages', async () => {
  const files = filesBelow(dist);
  expect(new Set(files.map((path) => path.toLowerCase())).size).toBe(files.length);
  expect(read(dist, 'faq/index.html')).toContain('answer.');
  const cwd = folderWith({ 'content/a.md': 'x', 'content/b.md': `${header({ Path: 'A' })}y` });
  const { status, stderr } = await docproof(['build', '--no-playground', '--strict'], { cwd });
  expect(status).toBe(1);
  expect(stderr).toContain('content/b.md and content/a.md have URLs that differ only in case');
});

test.each([
  [50_000, 10, [50_000]],
  [50_001, 10, [50_000, 1]],
  [30_000, 1977, [26_213, 3787]],
])('a sitemap of %i URLs of %i characters splits into %j', (amount, length, sizes) => {
  const entries = Array(amount).fill({ url: 'u'.repeat(length), alternates: [] });
  const files = sitemapFiles(entries, new Urls('/b/', '', 'https://example.com'));
  const index = files.get('sitemap.xml')();
  const parts = [...index.matchAll(/<sitemap><loc>https:\/\/example.com\/b\/([^<]+)/g)].map(([, name]) =>
    files.get(name)(),
  );
  expect((parts.length > 0 ? parts : [index]).map((xml) => xml.split('<url>').length - 1)).toEqual(sizes);
});

const content = {
  'content/index.md': 'Home',
  'content/c++.md': 'Plus',
  'content/安装.md': 'Han',
  'content/a%b.md': 'Odd',
};
const bodies = (site) =>
  ['', 'c++', '安装', 'a%b'].map((path) => read(site, path, 'index.html').match(/<p>(\w+)<\/p>/)[1]);

test('tells other integrations, such as a sitemap, of real pages only', async () => {
  const lister = `{ name: 'lister', hooks: { 'astro:build:done': ({ pages }) => console.log('PAGES', JSON.stringify(pages)) } }`;
  const cwd = astroProject(`{ integrations: [${lister}, docproof({ playground: false })] }`, content);
  const { stdout } = await startAstro(['build'], { cwd }).done;
  const pages = JSON.parse(/PAGES (.*)/.exec(stdout)[1]).map(({ pathname }) => pathname);
  expect(pages.sort()).toEqual(['', 'c++/', 'status/', '安装/']);
  expect(bodies(join(cwd, 'dist'))).toEqual(['Home', 'Plus', 'Han', 'Odd']);
});

test('writes every page under an adapter that prerenders in another process', async () => {
  // Another process has globals of its own, so the route finds none of the integration's there.
  const adapter = `{ name: 'elsewhere', hooks: {
    'astro:config:done': ({ setAdapter }) => setAdapter({ name: 'elsewhere', entrypointResolution: 'explicit',
      adapterFeatures: { buildOutput: 'static' }, supportedAstroFeatures: { staticOutput: 'stable', sharpImageService: 'stable' } }),
    'astro:build:start': ({ setPrerenderer }) => setPrerenderer((inNode) => ({ ...inNode, name: 'elsewhere',
      setup() { delete globalThis[Symbol.for('docproof.routes')]; return inNode.setup(); } })),
  } }`;
  const cwd = astroProject(`{ adapter: ${adapter}, integrations: [docproof({ playground: false })] }`, content);
  const { status, stdout, stderr } = await startAstro(['build'], { cwd }).done;
  expect(status, stderr).toBe(0);
  expect(stdout).toContain(' 0 page(s) built');
  expect(bodies(join(cwd, 'dist'))).toEqual(['Home', 'Plus', 'Han', 'Odd']);
  expect(read(cwd, 'dist/404.html')).toContain('Page not found');
});
