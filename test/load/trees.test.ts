import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { loadSite } from '../../src/load/load-site.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { selectPages } from '../../src/load/select-pages.ts';
import { pairPages, traceLineages } from '../../src/load/versions/lineage.ts';
import { Navigator } from '../../src/site/model/navigation.ts';
import { loadStrings } from '../../src/site/strings/load.ts';
import { folderWith } from '../support/project.ts';
import { diagnosticsOf, siteOf } from '../support/sites.ts';

const yaml = (line, title = '') => `---\n${line}\n---\n${title && `# ${title}`}`;
const empty = (names) => Object.fromEntries(names.split(' ').map((name) => [name, '']));
const pathsOf = ({ pages }) => Object.fromEntries([...pages].map(([path, { source }]) => [source.path, path]));

test('pages get the URLs that other tools give them, and their former ones redirect', async () => {
  const { latest } = await siteOf({
    ...empty(
      'README.md a/_index.md b/README.md b/index.md 01-basics/1-setup.md 01-basics/2-use.mdx c/64-bit.md c/2024-01-02-post.md',
    ),
    'd/one.md': yaml('slug: first'),
    'd/two.md': yaml('slug: /second'),
    'd/three.md': yaml('slug: one'),
    'd/draft.md': yaml('draft: true'),
  });
  expect(pathsOf(latest)).toEqual({
    'README.md': '',
    'a/_index.md': 'a',
    'b/README.md': 'b/README',
    'b/index.md': 'b',
    '01-basics/1-setup.md': 'basics/setup',
    '01-basics/2-use.mdx': 'basics/use',
    'c/64-bit.md': 'c/64-bit',
    'c/2024-01-02-post.md': 'c/2024-01-02-post',
    'd/one.md': 'd/first',
    'd/two.md': 'second',
    'd/three.md': 'd/three',
  });
  const targets = ['README', '01-basics/1-setup', 'd/one'].map((path) => latest.redirects.get(path).target);
  expect([targets, latest.assets.size]).toEqual([['/', '/basics/setup', '/d/first'], 0]);
});

const outlineOf = (nodes) =>
  nodes.map(({ label, children }) => label + (children.length > 0 ? `(${outlineOf(children)})` : '')).join(', ');
test.each([
  [
    'SUMMARY.md',
    {
      ...empty('a.md b.md c.md left.md'),
      'SUMMARY.md':
        '# Contents\n\n[See](c.md)\n\n## Part\n\n* Plain\n  * [Bee](b.md)\n    * [Ay](a.md)\n* [Web](https://go.dev)',
    },
    'See, Part(Plain(Bee(Ay)), Web), Left',
  ],
  [
    'nav',
    {
      ...empty('01-x/README.md 01-x/a.md b.md'),
      'SUMMARY.md': '* [Bee](b.md)',
      'docproof.json': { nav: ['b', '01-x'] },
    },
    'B, X(A)',
  ],
  [
    'positions',
    {
      ...empty('a.md d/a.md 404.md'),
      'b.md': yaml('sidebar_position: 3\nsidebar_label: Bee'),
      'c/_index.md': '+++\nweight = 1\n+++',
      'c/a.md': '',
      'd/_category_.json': { label: 'Dee', position: 2 },
    },
    'C(A), Dee(A), Bee, A',
  ],
  ['numbers', empty('10-a.md 2-c/01-z.md 2-c/02-y.md 9-b.md'), 'C(Z, Y), B, A'],
  [
    'links',
    { 'a.md': '[← Previous](b.md)', 'b.md': '', 'c.md': '- Next chapter: [B](b.md)', 'd.md': '[next steps](c.md)' },
    'C, B, A, D',
  ],
  ['links in a circle', { 'a.md': '[Next](c.md)', 'b.md': '[Next](a.md)', 'c.md': '[Next](b.md)' }, 'A, C, B'],
  ['versions', empty('index.md news.md v1/a.md v2/a.md'), 'Home, A, All versions(News)'],
])('the sidebar follows %s', async (_, files, expected) => {
  const site = await siteOf(files);
  const navigator = new Navigator({ site, say: loadStrings(site), lineages: traceLineages(site.versions) });
  expect([outlineOf(navigator.of(site.latest).nodes), navigator.unknownEntries()]).toEqual([expected, []]);
});

test('names the folder that keeps a site from having versions, until they are listed', async () => {
  const files = empty('version-v1.x/a.md version-v2.x/a.md blog/a.md');
  expect(diagnosticsOf(await siteOf(files))).toMatch(/warning: the folder blog .* no versions\n.*"version-v1.x"/);
  expect(diagnosticsOf(await siteOf({ ...files, 'docproof.json': { versions: [] } }))).toBe('');
  const { shared } = await siteOf({ ...files, 'docproof.json': { versions: [{ id: 'version-v2.x' }] } });
  expect(pathsOf(shared)).toEqual({ 'blog/a.md': 'blog/a' });
});

test("at a module's top, its source is not shared", async () => {
  const { shared } = await siteOf({
    ...empty('go.mod main.go config/dev.yaml CNAME art/a.png v1/a.md'),
    'news.md': '![](art/a.png)',
  });
  expect([...shared.pages.keys(), ...shared.assets.keys()]).toEqual(['news', 'CNAME', 'art/a.png']);
});

test('shared pages are checked, once', async () => {
  const selections = await selectPages([folderWith(empty('news.md v1/a.md v2/a.md'))], new PageStore());
  expect(selections.flatMap(({ site }) => site.versions.map(({ id, pages }) => `${id}/${[...pages.keys()]}`))).toEqual([
    'v1/a',
    'v2/a',
    '/news',
  ]);
});

test('only what a page links to is taken from a dot folder, and never a dot file or git’s own', async () => {
  const { latest } = await siteOf({
    ...empty('.a/b.png .a/c.png .env .git/config'),
    'a.md': '![](.a/b.png) [a](.env) [b](.git/config)',
  });
  expect([...latest.assets.keys()]).toEqual(['.a/b.png']);
});

test('"encoding" serves a code page, and a whole document is copied in any', async () => {
  const whole = iconv.encode('<!DOCTYPE html><p>安装指南', 'gbk');
  const site = await siteOf({
    'a.md': iconv.encode('# Přehled', 'cp1250'),
    'b.md': '# Změny',
    'docproof.json': { encoding: 'windows-1250' },
  });
  expect([...site.latest.pages.values()].map(({ title }) => title)).toEqual(['Přehled', 'Změny']);
  expect((await siteOf({ 'w.html': whole })).latest.assets.get('w.html').read()).toEqual(whole);
  await expect(siteOf({ 'docproof.json': { encoding: 'klingon' } })).rejects.toThrow(/name of a code page/);
});

test('an internal error names its page, and leaves the others', async () => {
  const faulty = () => (_, file) => (file.path === 'bad.md' ? file.no.such : undefined);
  const site = await loadSite(
    folderWith(empty('bad.md good.md')),
    new PageStore(undefined, { remarkPlugins: [faulty] }),
  );
  expect(diagnosticsOf(site)).toMatch(/bad.md:1:1: error: internal error: Cannot read/);
  expect([...site.latest.pages.keys()]).toEqual(['good']);
});

test('a page that moved is found by its content, edited or not', async () => {
  const cache = 'The cache keeps each answer for ten minutes, then asks the server again.';
  const logs = 'Every request is written to the log with its method, path and status.';
  const { versions } = await siteOf({
    'v1/cache.md': cache,
    'v1/logs.md': logs,
    'v1/x/setup.md': 'Unpack the archive and put the program on your path.',
    'v1/soon.md': 'Coming soon',
    'v2/guides/cache.md': `${cache} Since this release it can also be emptied by hand, from any handler that you write.`,
    'v2/logging.md': logs.replace('status', 'duration'),
    'v2/y/setup.md': 'Nothing here has anything in common with that other page.',
    'v2/later.md': 'Coming soon',
  });
  const pairs = pairPages(traceLineages(versions), ...versions).filter(({ before, after }) => before && after);
  expect(pairs.map(({ before, after }) => `${before.path} ${after.path}`)).toEqual([
    'cache guides/cache',
    'logs logging',
  ]);
});
