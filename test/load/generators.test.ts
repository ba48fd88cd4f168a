import { join } from 'node:path';
import { expect, test } from 'vitest';
import { staticFilesOf } from '../../src/load/files/static-files.ts';
import { resolveLink } from '../../src/load/links/resolve-link.ts';
import { folderWith, git } from '../support/project.ts';
import { diagnosticsOf, load } from '../support/sites.ts';

function siteAt(dir, files) {
  const root = folderWith(files);
  git(root, 'init');
  return load(join(root, dir));
}
const empty = (names) => Object.fromEntries(names.split(' ').map((name) => [name, '']));
const mkdocs = `site_name: Pot
docs_dir: manual
repo_url: https://github.com/acme/pot
edit_uri: edit/main/manual/
theme: {name: material, logo: logo.svg, custom_dir: manual/theme}
extra: {key: !ENV KEY}
markdown_extensions:
  - pymdownx.emoji: {emoji_index: !!python/name:material.twemoji }
  - pymdownx.snippets: {base_path: [code]}
nav:
  - index.md
  - Use: [Fill it: fill.md]
`;

test('mkdocs.yml is read, and docproof.json wins', async () => {
  const files = {
    'mkdocs.yml': mkdocs,
    ...empty('manual/index.md manual/fill.md manual/logo.svg manual/theme/main.html'),
  };
  const { config, latest } = await siteAt('manual', files);
  expect(config).toMatchObject({
    title: 'Pot',
    logo: 'logo.svg',
    editLink: 'https://github.com/acme/pot/edit/main/manual/',
    includeRoots: ['../code'],
    nav: ['index.md', { label: 'Use', items: [{ label: 'Fill it', link: 'fill.md' }] }],
  });
  expect([...latest.pages.keys()]).toEqual(['fill', '']);
  const own = await siteAt('manual', { ...files, 'manual/docproof.json': { title: 'Mine', nav: [] } });
  expect(own.config).toMatchObject({ title: 'Mine', nav: [], logo: 'logo.svg' });
});

test("a project's folder that is named stays the content, without the tool's files", async () => {
  const { latest } = await siteAt('www', {
    'www/mkdocs.yml': 'site_name: Pot',
    ...empty('www/main.py www/overrides/main.html www/docs/a.md www/docs/a.py'),
  });
  expect([...latest.pages.keys(), ...latest.assets.keys()]).toEqual(['docs/a', 'docs/a.py']);
});

test("Hugo's title and static folders are read, and its ref finds the one page of a name", async () => {
  const site = await siteAt('pages', {
    'config/_default/hugo.toml': 'title = "Pot"\ncontentDir = "pages"\nstaticDir = ["files"]',
    'pages/a/start.md': '[b]({{< ref "boil" >}}) [t]({{< ref "twin" >}})',
    ...empty('pages/b/boil.md pages/b/twin.md pages/c/twin.md pages/c/pour.md files/a.png public/old.png'),
  });
  expect([site.config.title, ...staticFilesOf(site).keys()]).toEqual(['Pot', 'a.png']);
  const kindOf = (link) => resolveLink(site.latest, site.latest.pages.get('a/start'), link).kind;
  expect(['boil', 'twin', 'pour'].map(kindOf)).toEqual(['page', 'missing', 'missing']);
});

test.each([
  [{ '.gitignore': '*.key', ...empty('static/a.png static/b.key static/.c') }, ['a.png']],
  [empty('public/a.png'), ['a.png']],
  [empty('public/a.png public/index.html'), []],
  [{ 'static/a.png': '', 'docs/docproof.json': { static: false } }, []],
])('beside the content, %j serves %j', async (files, served) => {
  expect([...staticFilesOf(await siteAt('docs', { 'docs/a.md': '', ...files })).keys()]).toEqual(served);
});

test("Starlight's slug is a whole path, and the URL that it had still leads there", async () => {
  const { latest } = await siteAt('src/content/docs', {
    'astro.config.mjs': 'throw 1',
    'src/content/docs/a/b.md': '---\nslug: c/d\n---\n',
  });
  expect([[...latest.pages.keys()], latest.redirects.get('a/c/d').target]).toEqual([['c/d'], '/c/d']);
});

test('a generator configuration that cannot be read is a warning, and a missing logo an error', async () => {
  expect(
    diagnosticsOf(await siteAt('docs', { 'mkdocs.yml': 'a: b\n c: [', 'config.yml': '{', 'docs/a.md': '' })),
  ).toMatch(/^\S+mkdocs.yml:1:\d+: warning: .*so it is not read\n.*$/);
  await expect(siteAt('docs', { 'docs/docproof.json': { logo: 'gone.svg' } })).rejects.toThrow(
    /docproof.json:2:3: error: there is no such file/,
  );
});
