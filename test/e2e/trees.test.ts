import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { built, commit, fence, folderWith, git, read } from '../support/project.ts';
import { host, open, textIn, violationsIn } from './support.ts';

const svg = (fill) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="90"><rect width="900" height="90" fill="${fill}"/></svg>`;
const systems = '=== "Linux"\n    Use the tarball.\n\n=== "Mac"\n    Use the installer.\n\n    ## Signing\n\n';
const callouts = ['note', 'tip', 'important', 'warning', 'danger']
  .map((kind) => `:::${kind}\nSee [this](#signing).\n:::\n\n`)
  .join('');
const cache = '# Cache\n\nThe cache keeps each answer for ten minutes, then asks again.';

const repo = folderWith();
commit(repo, {
  'main.go': 'package main',
  'content/index.md': '# Welcome\n\nStart with [the guide](v2/index.md).',
  'content/news.md':
    '---\ndate: 2024-02-03T23:00:00-08:00\nauthors: [Ada, {name: Rob}]\n---\n# News\n\nA zebra writes `&lt;` and `<` and `&copy`.',
  'content/404.md': '# Nothing here\n\nTry [the news](news.md).',
  'content/robots.txt': 'User-agent: *',
  'content/v1/01-cache.md': cache,
  'content/v1/look.md': '# Look\n\n![A bar](bar.svg)',
  'content/v1/bar.svg': svg('red'),
  'content/v1/links.md': '# Links\n\n[News](../news.md), [home](../index.md), [source](../../main.go#L1).',
  'content/v2/index.md': '# The guide',
  'content/v2/guides/cache.md': cache,
  'content/v2/look.md': '# Look\n\n![A bar](bar.svg)',
  'content/v2/bar.svg': svg('blue'),
  'content/v2/install.md': `# Install\n\n${systems}Again:\n\n${systems}${callouts}`,
  'content/v2/arabic.md': `---\nlang: ar\n---\n# مرحبا\n\n${fence('text', 'a := b')}`,
});
git(repo, 'remote', 'add', 'origin', 'git@example.com:you/lib.git');
const { dist } = await built(repo, ['--no-playground', '--strict']);
const { url } = await host(dist);
const shownTabs = (page) => textIn(page, '.tab:visible > p:not(.tab-label)');
const hrefs = (page, selector) =>
  page.locator(selector).evaluateAll((links) => links.map((link) => link.href.replace(location.origin, '')));

test('tabs work by keyboard, together, and keep the choice', async () => {
  const page = await open(`${url}install/`);
  await shownTabs(page).toBe('Use the tarball.\nUse the tarball.');
  await page.getByRole('tab', { name: 'Linux' }).first().press('ArrowRight');
  await textIn(page, ':focus').toBe('Mac');
  await page.reload();
  await shownTabs(page).toBe('Use the installer.\nUse the installer.');
  expect(await violationsIn(page)).toEqual([]);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await violationsIn(page)).toEqual([]);
});

test('a link opens the tab that it leads into, and without scripts every tab is shown', async () => {
  await shownTabs(await open(`${url}install/#signing-1`)).toBe('Use the tarball.\nUse the installer.');
  await textIn(await open(`${url}install/`, { javaScriptEnabled: false }), '.tab-label:visible').toBe(
    'Linux\nMac\nLinux\nMac',
  );
  expect(read(dist, 'look/index.html')).not.toContain('/tabs-');
});

test('shared pages are published once, and are linked and found from every version', async () => {
  expect(['robots.txt', 'news', 'v1/news', 'v2/robots.txt'].map((path) => existsSync(join(dist, path)))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(read(dist, 'index.html')).toContain('<a href="/v2/">the guide</a>');
  const page = await open(`${url}v1/links/`);
  expect(await hrefs(page, 'article a')).toEqual(['/news/', '/', 'https://example.com/you/lib/blob/HEAD/main.go#L1']);
  await page.keyboard.press('/');
  await page.locator('dialog input').fill('zebra');
  await textIn(page, 'dialog li').toContain('zebra writes &lt; and < and &copy.');
  await page.keyboard.press('Enter');
  await page.waitForURL(`${url}news/`);
  await textIn(page, '.byline').toBe('Ada, Rob · February 3, 2024');
});

test('404.md is the page for a URL that is none', async () => {
  await textIn(await open(`${url}no/such/`), 'h1').toBe('Nothing here');
  expect(read(dist, 'sitemap.xml')).not.toContain('404');
});

test('a page that moved is followed, from its former URLs too', async () => {
  const page = await open(`${url}v1/01-cache/`);
  await page.waitForURL(`${url}v1/cache/`);
  expect(await hrefs(page, '.switcher li a')).toEqual(['/v2/guides/cache/', '/v1/cache/']);
  await page.goto(`${url}diff/v1...v2/`);
  await textIn(page, '.changed-pages li:has(.tag-renamed)').toMatch(/^moved\s+Cache\s+\/cache → \/guides\/cache/);
  await page.goto(`${url}history/01-cache/`);
  await textIn(page, '.timeline').toContain('Moved from /cache to /guides/cache');
});

test('an image with new bytes is shown beside the old one', async () => {
  const page = await open(`${url}diff/v1...v2/look/`);
  const [old, now] = ['del', 'ins'].map((tag) => page.locator(`${tag} img:visible`));
  expect([await old.getAttribute('src'), await now.getAttribute('src')]).toEqual(['/v1/bar.svg', '/v2/bar.svg']);
  expect((await old.boundingBox()).y).toBe((await now.boundingBox()).y);
});

test('a page in Arabic runs from right to left, and its code does not', async () => {
  const page = await open(`${url}arabic/`);
  const directions = await page
    .locator('h1, pre')
    .evaluateAll((all) => all.map((each) => getComputedStyle(each).direction));
  expect(directions).toEqual(['rtl', 'ltr']);
});
