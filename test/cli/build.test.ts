import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { seededSite, writeSite } from '../../bench/seeded-site.ts';
import { filesBelow, removeTree } from '../../src/core/files.ts';
import {
  built,
  docproof,
  folderWith,
  header,
  read,
  snapshot,
  startDocproof,
  transcript,
  writeFiles,
} from '../support/project.ts';

const build = (cwd, ...flags) => docproof(['build', '--no-playground', ...flags], { cwd });

test('gives every page and view its URL', async () => {
  const { dist } = await built(
    folderWith({
      'content/0.9/c.md': 'a',
      'content/0.10/c.md': 'b',
      'content/0.10/c++.md': '![x](<p q.png>)',
      'content/0.10/c#.md': 'd',
      'content/0.10/p q.png': 'png',
      'content/0.10/raw.html': '<!DOCTYPE html>raw',
    }),
  );
  const pages = [
    '',
    'c',
    'c++',
    'c#',
    '0.9/c',
    '0.10/c++',
    'diff/0.9...0.10',
    'diff/0.9...0.10/c',
    'compare',
    'history/c',
    'status',
  ];
  expect(filesBelow(dist)).toEqual(
    expect.arrayContaining([
      ...pages.map((path) => join(path, 'index.html')),
      '404.html',
      'sitemap.xml',
      '0.10/p q.png',
    ]),
  );
  expect(read(dist, '0.10/c++/index.html')).toMatch(/href="\/0.10\/c%23\/".*src="\/0.10\/p%20q.png"/s);
  expect(read(dist, 'raw.html')).toBe('<!DOCTYPE html>raw');
});

test('links stay in their version under a base, and fall back elsewhere', async () => {
  const links = ['b.md', 'b.html#part', '/doc/b', '../doc/b/?q', '/v2/doc/b', '/status/', '/cmd/go/', '/doc/moved'];
  const version = (id) => ({
    [`content/${id}/doc/a.md`]: links.map((link) => `[x](${link})`).join(' '),
    [`content/${id}/doc/b.md`]: 'x\n\n## Part',
    [`content/${id}/doc/moved.md`]: header({ Redirect: 'b' }),
  });
  const cwd = folderWith({
    ...version('v1'),
    ...version('v2'),
    'content/docproof.json': { linkFallback: 'https://go.dev' },
  });
  const { dist } = await built(cwd, ['--no-playground', '--base', 'x/y', '--strict', '--site', 'https://example.com']);
  const html = read(dist, 'v1/doc/a/index.html');
  const b = '/x/y/v1/doc/b/';
  expect([...html.matchAll(/href="([^"]+)">x</g)].map(([, url]) => url)).toEqual([
    b,
    `${b}#part`,
    b,
    `${b}?q`,
    '/x/y/v2/doc/b/',
    '/x/y/status/',
    'https://go.dev/cmd/go/',
    b,
  ]);
  expect(html).toContain('<link rel="canonical" href="https://example.com/x/y/doc/a/">');
  expect(read(dist, 'sitemap.xml').match(/(?<=<loc>)[^<]+/g)).toEqual(
    ['', 'doc/a/', 'doc/b/'].map((path) => `https://example.com/x/y/${path}`),
  );
});

test('in a diff too, a link may lead to any diff', async () => {
  const page = (text) => `${text}: [x](/diff/v2...v3/a/)`;
  const cwd = folderWith({
    'content/v1/a.md': page('one'),
    'content/v2/a.md': page('two'),
    'content/v3/a.md': page('three'),
    'content/docproof.json': { linkFallback: 'https://go.dev' },
  });
  expect(read((await built(cwd)).dist, 'diff/v1...v2/a/index.html')).toContain('<a href="/diff/v2...v3/a/">x</a>');
});

test('a broken link or anchor warns at its line, and fails under --strict', async () => {
  const cwd = folderWith({ 'content/start.md': `${header({ Title: 'A' })}\n## Part\n\n[a](stort.md)\n[b](#port)` });
  const { status, stderr } = await build(cwd);
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /start.md:5:1: warning: .*\n {2}Did you mean \/start\?\n.*start.md:6:1: warning: .*\n {2}Did you mean #part\?/,
  );
  expect((await build(cwd, '--strict')).status).toBe(1);
});

test('one run reports every broken page, and leaves the previous site whole', async () => {
  const cwd = folderWith({ 'content/good.md': 'one' });
  const before = snapshot((await built(cwd)).dist);
  writeFiles(cwd, { 'content/a.md': '<!--{"Title": "A",}-->', 'content/b.html': '<!--{', 'content/good.md': 'two' });
  const { status, stderr } = await build(cwd);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^content\/a.md:1:18: error.*\n.*\ncontent\/b.html:1:1: error.*\n.*\nThe site was not built: 2 errors.*\n$/,
  );
  expect(snapshot(join(cwd, 'dist'))).toEqual(before);
  expect((await build(cwd, '--keep-going')).status).toBe(1);
  expect(read(cwd, 'dist/good/index.html')).toContain('<p>two</p>');
  expect(readdirSync(cwd).sort()).toEqual(['content', 'dist']);
});

test('a page cannot take the URL of a view or of a version', async () => {
  const { status, stderr } = await build(
    folderWith({ 'content/v1/a.md': 'x', 'content/v2/status.md': 'x', 'content/v2/v1/a.md': 'x' }),
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /status.md and a view of the site's own both claim.*v1\/a.md and content\/v2\/v1\/a.md both claim/s,
  );
});

test.each(['mine', 'content/out', '.'])('--out %s is refused, and nothing is lost', async (out) => {
  const cwd = folderWith({ 'content/a.md': 'x', 'mine/thesis.txt': 'years' });
  const before = snapshot(cwd);
  expect((await build(cwd, '--out', out)).status).toBe(2);
  expect(snapshot(cwd)).toEqual(before);
});

test("users' text stays text in every file of the site", async () => {
  const evil = '</title><script>"x';
  const page = (word) =>
    `${header({ Title: evil, Subtitle: evil, Summary: evil })}## \\${evil.replace('<s', '\\<s')}\n\n${transcript(`$ echo '${evil}'\n${word}`)}`;
  const cwd = folderWith({
    'content/v1/a.md': page('one'),
    'content/v2/a.md': page('two'),
    'content/docproof.json': { title: evil, versions: [{ id: 'v1', label: evil }, { id: 'v2' }] },
  });
  await build(cwd, '--check', '--keep-going');
  const pages = filesBelow(join(cwd, 'dist')).filter((path) => path.endsWith('.html'));
  expect(pages.length).toBeGreaterThan(10);
  for (const path of pages) expect(read(cwd, 'dist', path).replace(/="[^"]*"/g, ''), path).not.toContain('<script>"x');
  expect(read(cwd, 'dist/status/index.html')).not.toContain(cwd);
});

test('a cached build equals a cold one, after a page, an include or the config changed, or the cache was damaged', async () => {
  const page = `${header({ Template: true })}## Part\n\n[b](b.md) {{file "n.txt"}}`;
  const cwd = folderWith({
    'content/v1/a.md': page,
    'content/v1/n.txt': 'one',
    'content/v2/a.md': page,
    'content/v2/n.txt': 'two',
  });
  const withCache = async (cache) => snapshot((await built(cwd, ['--no-playground', '--cache-dir', cache])).dist);
  await withCache('warm');
  const damage = () => {
    for (const path of filesBelow(join(cwd, 'warm')).filter((name) => !name.startsWith('go-'))) {
      writeFileSync(join(cwd, 'warm', path), read(cwd, 'warm', path).replace('Part', 'Pork'));
    }
  };
  const edits = [
    { 'content/v2/b.md': 'new' },
    { 'content/v1/n.txt': 'three' },
    { 'content/docproof.json': { linkFallback: 'https://go.dev', latest: 'v1' } },
  ];
  for (const change of [...edits.map((files) => () => writeFiles(cwd, files)), damage]) {
    change();
    removeTree(join(cwd, 'cold'));
    expect(await withCache('warm')).toEqual(await withCache('cold'));
  }
});

test('builds that are killed, or run at once, do not spoil the next', async () => {
  const cwd = folderWith();
  writeSite(seededSite(12, 3), (version) => join(cwd, `content/v${version}`));
  const expected = snapshot((await built(cwd, ['--no-playground', '--cache-dir', 'clean'])).dist);
  for (const delay of [300, 600, 900, 1200]) {
    const { child, done } = startDocproof(['build', '--no-playground', '--cache-dir', 'cache'], { cwd });
    await sleep(delay);
    child.kill('SIGKILL');
    await done;
    expect(snapshot(join(cwd, 'dist'))).toEqual(expected);
  }
  const both = await Promise.all([1, 2].map(() => build(cwd, '--cache-dir', 'cache')));
  expect(both.map(({ status }) => status)).toEqual([0, 0]);
  expect(snapshot(join(cwd, 'dist'))).toEqual(expected);
  expect(readdirSync(cwd).sort()).toEqual(['cache', 'clean', 'content', 'dist']);
});

test('with many pages and versions, no page lists them all, but each is within reach', async () => {
  const pages = Array.from({ length: 130 }, (_, index) => [`content/v20/p${index}.md`, 'x']);
  const versions = Array.from({ length: 20 }, (_, index) => [`content/v${index + 1}/p0.md`, 'x']);
  const { dist } = await built(folderWith(Object.fromEntries([...pages, ...versions])));
  const html = read(dist, 'p0/index.html');
  expect(html.match(/<li>/g).length).toBeLessThan(70);
  expect(html).toMatch(/All 20 versions.*href="\/all-pages\/"/s);
  expect(read(dist, 'all-pages/index.html')).toContain('/p129/');
  expect(read(dist, 'history/p0/index.html')).toContain('/v1/p0/');
});
