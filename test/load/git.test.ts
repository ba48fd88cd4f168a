import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { webUrlOf } from '../../src/load/git/web-url.ts';
import { chooseTags } from '../../src/load/versions/tags.ts';
import { commit, folderWith, git, read, writeFiles } from '../support/project.ts';
import { diagnosticsOf, load } from '../support/sites.ts';

const loadWith = (repo, config) => load(join(writeFiles(repo, { 'docs/docproof.json': config }), 'docs'));
const contentsOf = ({ versions }) =>
  Object.fromEntries(versions.map(({ id, pages, assets }) => [id, [...pages.keys(), ...assets.keys()]]));
const tags = { match: 'v*' };

test('only a ref that is named falls back to the top, and it warns', async () => {
  const repo = folderWith();
  commit(repo, { 'secret.txt': 'x', 'plans.md': 'x' }, 'v0.1.0');
  commit(repo, { 'docs/a.md': 'x' }, 'v1.0.0');
  const tagged = await loadWith(repo, { tags });
  expect(contentsOf(tagged)).toEqual({ 'v1.0.0': ['a'] });
  expect(diagnosticsOf(tagged)).toMatch(/warning: the tag v0.1.0 has no folder "docs", and is left out/);
  const named = await loadWith(repo, { versions: [{ id: 'old', ref: 'v0.1.0' }] });
  expect(contentsOf(named)).toEqual({ old: ['plans', 'secret.txt'] });
  expect(diagnosticsOf(named)).toMatch(/warning: .*the whole repository is published/);
  expect(diagnosticsOf(await loadWith(repo, { versions: [{ id: 'old', ref: 'v0.1.0', root: '' }] }))).toBe('');
  await expect(loadWith(repo, { tags, versions: [{ id: 'v0.1.0' }] })).rejects.toThrow('has no folder "docs"');
});

const many = ['v0.9.0', 'v1.0.0', 'v1.0.10', 'v1.0.9', 'v1.1.0-rc.1', 'v1.1.0', 'v1.1.1-pre', 'v2.0.0-M1'];
test.each([
  [{ keep: 'minor' }, 'v0.9=v0.9.0 v1.0=v1.0.10 v1.1=v1.1.0 v2.0.0-M1=v2.0.0-M1'],
  [{ keep: 'major', exclude: ['*-*'] }, 'v0=v0.9.0 v1=v1.1.0'],
  [{ min: '1.1', exclude: ['v2*'] }, 'v1.1.0=v1.1.0 v1.1.1-pre=v1.1.1-pre'],
  [{ prefix: 'sub/', min: 'sub/v1.1.0', keep: 'minor', exclude: ['v2*'] }, 'v1.1=sub/v1.1.0'],
])('tags with %j', (settings, expected) => {
  const chosen = chooseTags(
    many.map((tag) => (settings.prefix ?? '') + tag),
    { match: '*', ...settings },
  );
  expect(chosen.map(({ id, ref }) => `${id}=${ref}`).join(' ')).toBe(expected);
});

test('a broken page in a tag is fixed as its message says, and a series can have settings', async () => {
  const repo = folderWith();
  commit(repo, { 'docs/a.md': 'x', 'docs/old.md': '<!--{"a": 1,}-->' }, 'v1.0.3');
  commit(repo, { 'docs/old.md': 'x' }, 'v1.1.0-canary.3');
  const config = { tags: { ...tags, keep: 'minor' }, versions: [{ id: 'v1.0', go: '1.21' }] };
  const [, glob] = /Add "(.*?)" to "exclude"/.exec(diagnosticsOf(await loadWith(repo, config)));
  const site = await loadWith(repo, { ...config, exclude: [glob] });
  expect([diagnosticsOf(site), site.latest.go]).toEqual(['', '1.21']);
  expect(contentsOf(site)).toEqual({ 'v1.0': ['a'], 'v1.1.0-canary.3': ['a', 'old'] });
});

test('links, dot folders, submodules and LFS files at a ref read as in a checkout, or warn', async () => {
  const [repo, api] = [folderWith(), folderWith()];
  const pointer = (digit) => `version https://git-lfs.github.com/spec/v1\noid sha256:${digit.repeat(64)}\nsize 5\n`;
  commit(api, { 'ref.md': 'x' });
  commit(repo, { 'site/a.md': '![](.art/a.svg)', 'site/.art/a.svg': 'x', 'site/.art/b.svg': 'x' });
  git(repo, '-c', 'protocol.file.allow=always', 'submodule', 'add', api, 'site/api');
  symlinkSync('site', join(repo, 'docs'));
  commit(repo, { 'site/here.png': pointer('a'), 'site/away.png': pointer('b') }, 'v1');
  rmSync(join(repo, 'docs'));
  writeFiles(repo, { [`.git/lfs/objects/aa/aa/${'a'.repeat(64)}`]: 'image' });

  const site = await loadWith(repo, { tags });
  expect(contentsOf(site)).toEqual({ v1: ['a', 'api/ref', 'here.png', '.art/a.svg'] });
  expect(String(site.latest.assets.get('here.png').read())).toBe('image');
  expect(diagnosticsOf(site)).toMatch(/^v1:docs\/away.png.*LFS pointer.*\n.*git lfs fetch --all$/);
  expect(contentsOf(await loadWith(repo, { tags: { ...tags, root: 'site/api' } }))).toEqual({ v1: ['ref'] });
  git(repo, 'submodule', 'deinit', '-f', '--all');
  expect(diagnosticsOf(await loadWith(repo, { tags }))).toMatch(/v1:docs\/api:.*submodule.*\n.*git submodule update/);
});

test('a partial clone fetches once for a ref', async () => {
  const [origin, clone] = [folderWith(), join(folderWith(), 'clone')];
  for (const tag of ['v1', 'v2'])
    commit(origin, { 'docs/a.md': `a ${tag}`, 'docs/b.md': `b ${tag}`, 'docs/c.md': `c ${tag}` }, tag);
  git(origin, 'config', 'uploadpack.allowFilter', 'true');
  mkdirSync(clone);
  git(clone, 'clone', '--filter=blob:none', `file://${origin}`, '.');
  vi.stubEnv('GIT_TRACE', join(clone, 'trace'));
  const site = await loadWith(clone, { tags }).finally(() => vi.unstubAllEnvs());
  expect(contentsOf(site).v1).toEqual(['a', 'b', 'c']);
  expect(read(clone, 'trace').match(/built-in: git fetch/g)).toHaveLength(1);
});

test.each([
  ['git@example.com:you/lib.git', 'https://example.com/you/lib'],
  ['https://me:token@example.com/you/lib.git', 'https://example.com/you/lib'],
  ['ssh://git@example.com:2222/you/lib', 'https://example.com/you/lib'],
  ['/srv/lib.git', undefined],
])('the remote %s is at %s', (remote, url) => {
  expect(webUrlOf(remote)).toBe(url);
});
