import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { satisfies } from '../../src/core/go-version.ts';
import { textOf } from '../../src/core/tree.ts';
import { traceLineages } from '../../src/load/versions/lineage.ts';
import { compareVersions } from '../../src/load/versions/order.ts';
import { commit, folderWith, git, header, writeFiles } from '../support/project.ts';
import { diagnosticsOf, load, siteOf } from '../support/sites.ts';

const textsOf = (site) =>
  Object.fromEntries(
    site.versions.map(({ id, pages }) => [
      id,
      Object.fromEntries([...pages].map(([path, page]) => [path, textOf(page.content.tree).trim()])),
    ]),
  );

test.each([
  [['r60', 'go1', 'go1.9', 'go1.10beta1', 'go1.10rc1', 'go1.10', 'go1.10.1', 'tip']],
  [['v1.1.0', 'v1.2.0-0.3', 'v1.2.0-beta', 'v1.2.0-canary.3', 'v1.2.0-M1', 'v1.2.0-rc.1', 'v1.2.0']],
  [['0.9', '0.10', 'v1.0.0-rc.2', 'v1.0.0-rc.10', 'v1.0.0', 'v2']],
])('orders %j', (ids) => {
  expect(ids.toReversed().sort(compareVersions)).toEqual(ids);
});

test.each([
  ['go1.22.3', '1.22', true],
  ['go1.22.3', '1.2', false],
  ['go1.22rc1', '>=1.22', true],
  ['go1.22.3', '>1.22', false],
  ['go1.9', '>= 1.10', false],
  ['go1.23.1', '>=1.21, <1.24', true],
  ['go1.22.3', 'go1.22.4', false],
])('%s under %s is %s', (version, constraint, expected) => {
  expect(satisfies(version, constraint)).toBe(expected);
});

test('folders are versions, and the latest is no pre-release', async () => {
  const site = await siteOf({
    '0.9/c.md': 'a',
    '0.10/c.md': 'b',
    '0.10/c++.md': 'c',
    '0.10/go1.10/index.HTML': 'd',
    '0.11-beta/c.md': 'e',
  });
  expect(textsOf(site)).toEqual({
    0.9: { c: 'a' },
    '0.10': { c: 'b', 'c++': 'c', 'go1.10': 'd' },
    '0.11-beta': { c: 'e' },
  });
  expect(site.latest.id).toBe('0.10');
});

test('other folders make a site without versions', async () => {
  const site = await siteOf({
    '01-intro/a.md': 'a',
    '2024/b.md': 'b',
    'drafts/c.md': 'c',
    'docproof.json': { exclude: ['drafts'] },
  });
  expect(textsOf(site)).toEqual({ '': { 'intro/a': 'a', '2024/b': 'b' } });
});

test('a version inherits, overrides, renames and removes', async () => {
  const site = await siteOf({
    'docproof.json': { versions: [{ id: 'a' }, { id: 'b', extends: 'a' }, { id: 'c', extends: 'b' }] },
    'a/kept.html': `${header({ Template: true })}{{file "n.txt"}}`,
    'a/n.txt': 'one',
    'a/converted.html': 'html',
    'a/old.md': 'old',
    'a/gone.md': 'gone',
    'b/n.txt': 'two',
    'b/converted.md': 'md',
    'b/new.md': `${header({ Aliases: ['/old'] })}new`,
    'b/gone.md': header({ Removed: true }),
  });
  const later = { kept: 'two', converted: 'md', new: 'new' };
  expect(textsOf(site)).toEqual({
    a: { kept: 'one', converted: 'html', old: 'old', gone: 'gone' },
    b: later,
    c: later,
  });
  const lineage = traceLineages(site.versions).get(site.latest.pages.get('new'));
  expect([...lineage.values()].map(({ path }) => path)).toEqual(['old', 'new', 'new']);
  expect(site.diagnostics).toEqual([]);
});

test.each([
  [{ 'a.md': 'x', 'a.html': 'y' }, /a\.md and .*a\.html both claim the URL \/a\//],
  [{ 'a.md': 'x', 'b.md': header({ Path: '/a/' }) }, /b\.md:1:6: .*b\.md and .*a\.md both claim/],
  [{ 'a.md': 'x', 'b.md': header({ Aliases: ['a'] }) }, /b\.md and .*a\.md both claim/],
  [{ 'a.md': header({ Path: '../../out' }) }, /is no path inside the site/],
  [{ 'a.md': header({ Redirect: 'javascript:alert(1)' }) }, /cannot run code/],
  [{ 'a.md': 'x'.repeat(5e6) }, /over the limit of 4 MiB/],
])('reports a problem in site %#', async (files, message) => {
  expect(diagnosticsOf(await siteOf(files))).toMatch(message);
});

test('an include cannot leave its version by a link', async () => {
  const dir = folderWith({
    'v1/secret.txt': 's',
    'v2/in.txt': 'inside',
    ...Object.fromEntries(
      ['out.txt', 'up/secret.txt', 'ok.txt'].map((name, index) => [
        `v2/${index}.md`,
        `${header({ Template: true })}{{file "${name}"}}`,
      ]),
    ),
  });
  symlinkSync('../v1/secret.txt', join(dir, 'v2/out.txt'));
  symlinkSync('../v1', join(dir, 'v2/up'));
  symlinkSync('in.txt', join(dir, 'v2/ok.txt'));
  const site = await load(dir);
  expect(diagnosticsOf(site).match(/cannot be included: it is a link that leaves/g)).toHaveLength(2);
  expect(textsOf(site).v2).toEqual({ 2: 'inside' });
  expect([...site.latest.assets.keys()]).toEqual(['in.txt', 'ok.txt']);
});

test.each([
  ['{\n  "titel": "x"\n}', /docproof.json:2:3: error: unknown key "titel"\n {2}Did you mean "title"/],
  ['{"sandbox": "on"}', /"sandbox" is wrong.*\n.*"sandbox": "preferred"/],
  ['{"versions": [{"id": "v9"}]}', /there is no folder .*v9/],
  ['{"versions": [{"id": "v1", "extends": "v1"}]}', /in a circle/],
  ['{"latest": "v2"}', /no version "v2"\n {2}Did you mean "v1"/],
  ['{"normalize": [{"pattern": "("}]}', /Go's regexp syntax/],
  ['{"title": "x",}', /trailing comma/],
  ['\n', /is empty/],
])('refuses the config %s', async (text, message) => {
  await expect(siteOf({ 'docproof.json': text, 'v1/a.md': 'x' })).rejects.toThrow(message);
});

test('null and empty values in the config mean not set', async () => {
  expect((await siteOf({ 'docproof.json': { title: '', latest: null }, 'a.md': 'x' })).config).toEqual({});
});

function tagged() {
  const repo = folderWith();
  commit(repo, { 'docs/a.md': `${header({ Template: true })}{{file "n.txt"}}`, 'docs/n.txt': 'nine' }, 'v1.9');
  commit(repo, { 'docs/n.txt': 'ten' }, 'v1.10');
  commit(repo, { 'site/docproof.json': { tags: { match: 'v*', root: 'docs' } } });
  return writeFiles(repo, { 'docs/n.txt': 'uncommitted' });
}

test('tags and refs are read without a checkout', async () => {
  const repo = tagged();
  expect(textsOf(await load(join(repo, 'site')))).toEqual({ 'v1.9': { a: 'nine' }, 'v1.10': { a: 'ten' } });
  writeFiles(repo, {
    'site/docproof.json': {
      versions: [
        { id: 'old', ref: 'v1.9', root: 'docs' },
        { id: 'now', dir: '../docs' },
      ],
    },
  });
  expect(textsOf(await load(join(repo, 'site')))).toEqual({ old: { a: 'nine' }, now: { a: 'uncommitted' } });
  expect(git(repo, 'status', '--short')).toBe(' M docs/n.txt\n M site/docproof.json\n');
});

test('a shallow clone is told what to fetch', async () => {
  const clone = folderWith();
  git(clone, 'clone', '--depth', '1', `file://${tagged()}`, '.');
  await expect(load(join(clone, 'site'))).rejects.toThrow(/shallow clone.*git fetch --tags --unshallow/);
});
