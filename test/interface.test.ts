import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesBelow } from '../src/core/files.ts';
import { packagePath } from '../src/core/package.ts';
import { checkOptions } from '../src/site/astro/options.ts';
import { page, refusal } from './support/pages.ts';
import { built, checkJson, docproof, fence, folderWith, header, read, transcript } from './support/project.ts';

// What release 0.1.0 offers, and so what users' projects, scripts and links rely on. Add to these lists; never remove.

const words = (text) => text.trim().split(/\s+/);
const expectAll = (actual, released) => expect(words(released).filter((name) => !actual.includes(name))).toEqual([]);
const expectKeys = (object, released) => expectAll(Object.keys(object), released);

describe('the package', () => {
  test('has its entry points', () => {
    const { exports, bin } = JSON.parse(read(packagePath('package.json')));
    expectKeys(exports, '. ./plugins ./schema.json ./package.json');
    const files = [bin.docproof, ...Object.values(exports).flatMap((to) => (to.types ? Object.values(to) : to))];
    expect(files.filter((file) => !existsSync(packagePath(file)))).toEqual([]);
  });

  test('has its exports and types', async () => {
    expect((await import('docproof')).default().name).toBe('docproof');
    expectKeys(
      await import('docproof/plugins'),
      'pageHeader rehypeEbnf rehypeHeadingIds rehypeHighlight rehypeTemplate remarkExampleInfo remarkHeadingIds',
    );
    const { exports } = JSON.parse(read(packagePath('package.json')));
    const declared = (entry) => read(packagePath(exports[entry].types)).match(/\w+/g);
    expectAll(declared('.'), 'DocproofOptions');
    expectAll(declared('./plugins'), 'HighlightOptions PageHeaderOptions');
  });

  test("takes the integration's options", () => {
    const options = {
      dir: 'docs',
      prefix: 'manual',
      check: true,
      strict: true,
      keepGoing: true,
      playground: false,
      logo: 'logo.svg',
      customCss: 'own.css',
      editLink: 'https://example.com/edit/',
      remarkPlugins: [],
      rehypePlugins: [],
      cacheDir: 'cache',
    };
    expect(() => checkOptions(options)).not.toThrow();
    expect(() => checkOptions({ customCss: ['a.css', 'b.css'] })).not.toThrow();
    expect(() => checkOptions({ unheardOf: true })).toThrow('no option');
  });
});

test.each([
  ['build', '--out= --base= --site= --check --strict --keep-going --no-playground'],
  [
    'check',
    '--json --junit= --update --plan --go= --sandbox= --network --timeout= --jobs= --shard= --no-cache --strict',
  ],
  ['diff', '--dir= --json --html --markdown --exit-code --api'],
  ['translations', '--page= --lang= --json --exit-code'],
  ['dev', '--port= --base= --no-playground'],
  ['init', ''],
])('docproof %s has its flags, and those with = take a value', async (command, flags) => {
  const { stdout } = await docproof([command, '--help']);
  expect(stdout).toContain(`Usage: docproof ${command} `);
  const listed = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?/gm)].map(([, flag, value]) =>
    value ? `${flag}=` : flag,
  );
  expectAll(listed, `${flags} --cache-dir= --version --help`);
});

test('docproof.json has its keys', () => {
  const { properties } = JSON.parse(read(packagePath('schema.json')));
  expectKeys(
    properties,
    '$schema title lang site nav exclude versions tags latest linkFallback sandbox network modules tools timeout normalize translations strings rules',
  );
  expectKeys(properties, 'logo favicon customCss editLink static includeRoots shortcodes apiLinks');
  expectKeys(properties.versions.items.properties, 'id label dir ref root extends go env');
  expectKeys(properties.translations.items.properties, 'lang label dir');
  expectKeys(properties.tags.properties, 'match root');
  expectKeys(properties.normalize.items.properties, 'pattern replace');
  expectAll(properties.sandbox.enum, 'required preferred off');
});

test.each(
  Object.entries({
    Title: 'A',
    Subtitle: 'B',
    Summary: 'C',
    Path: '/doc/a',
    Redirect: '/doc/b',
    Breadcrumb: true,
    HideTOC: true,
    Template: true,
    Aliases: ['/doc/c'],
    Removed: true,
    After: '/doc/d',
    Check: false,
    Go: '>=1.22',
    Env: { A: 'b' },
    Network: true,
    TranslatedFrom: 'v1',
    Modules: ['example.com/m@v1.0.0'],
  }),
)('a header has the key %s', async (key, value) => {
  expect((await page(header({ [key]: value }))).header[key.toLowerCase()]).toEqual(value);
  // A key that docproof does not know may have any value.
  expect(await refusal(header({ [key]: [[]] }))).toContain('is wrong');
});

test.each([
  ...words('ignore no_run compile_fail should_panic hidden exact unordered').map((flag) => [flag, { [flag]: true }]),
  ['file=a.go append mode=755', { file: 'a.go', append: true, mode: 0o755 }],
  ['timeout=30s', { timeout: 30_000 }],
  ['go=>=1.22', { go: '>=1.22' }],
  ['title="A b"', { title: 'A b' }],
])('an info string takes %s', async (info, flags) => {
  expect((await page(fence(`go ${info}`, 'x'))).blocks[0].info.flags).toMatchObject(flags);
});

const site = {
  'content/v1/doc/old.md': `# Guide\n\n## Getting started\n\nUse make.\n\n${transcript('$ true')}`,
  'content/v1/gone.md': 'x',
  'content/v1/spec.html': '<h2>In HTML</h2><h3 id="Kept">Kept</h3>',
  'content/v2/doc/guide.md': `${header({ Aliases: ['doc/old'] })}# Guide\n\n## Getting started\n\nUse go.

## Getting started\n\n## The \`go_vet\` tool, v1.2!\n\n## Named {#own}\n\n## 安装\n\n${transcript('$ true')}`,
  'content/v2/note.txt': 'x',
  'content/v2/spec.html': '<h2>In HTML</h2><h3 id="Kept">Kept</h3>',
};

describe('JSON', () => {
  test.each([
    ['check', 'status toolchain platform message proof errors excused'],
    ['check --plan', 'action reason commands'],
  ])('of %s has its keys', async (call, own) => {
    const cwd = folderWith({ ...site, 'content/v2/broken.md': '<!--{' });
    const { stdout, examples, problems } = await checkJson(words(call).slice(1), { cwd });
    expectKeys(JSON.parse(stdout), 'ok examples problems');
    expectKeys(examples[0], `file version line kind ${own}`);
    expectKeys(problems[0], 'file line column severity message mend rule');
  });

  test('of diff has its keys', async () => {
    const { changes, pages } = JSON.parse(
      (await docproof(['diff', 'v1', 'v2', '--json'], { cwd: folderWith(site) })).stdout,
    );
    expectKeys(changes[0], 'type section old new details page');
    expectKeys(pages[0], 'page oldPage status words');
    expectKeys(pages[0].words, 'added removed');
  });
});

test('a site keeps its URLs and the ids that links name', async () => {
  const { dist } = await built(folderWith(site));
  expectAll(
    filesBelow(dist).map((path) => `/${path.replace(/index\.html$/, '')}`),
    `/ /404.html /sitemap.xml /note.txt /compare/ /status/
    /doc/guide/ /doc/guide.html/ /doc/old/ /doc/old.html/ /spec/ /spec.html/
    /v1/ /v1/doc/old/ /v1/gone/ /v1/spec/ /v1/spec.html/
    /v2/ /v2/doc/guide/ /v2/doc/old/ /v2/doc/old.html/ /v2/note.txt /v2/spec/ /v2/spec.html/
    /diff/v1...v2/ /diff/v1...v2/doc/guide/ /diff/v1...v2/doc/old/ /diff/v1...v2/gone/ /diff/v1...v2/spec/
    /history/ /history/doc/guide/ /history/doc/old/ /history/gone/ /history/spec/`,
  );
  const idsAt = (path) => read(join(dist, path, 'index.html')).match(/(?<= id=")[^"]+/g);
  const headings = 'getting-started getting-started-1 the-go-vet-tool-v12 own heading';
  expectAll(idsAt('doc/guide'), `guide ${headings} example-1`);
  expectAll(idsAt('diff/v1...v2/doc/guide'), headings);
  expectAll(idsAt('spec'), 'in-html Kept');
});
