import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { toHtml } from 'hast-util-to-html';
import { expect, test } from 'vitest';
import { Cache } from '../../src/core/cache.ts';
import { resolveLink } from '../../src/load/links/resolve-link.ts';
import { loadSite } from '../../src/load/load-site.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { commit, fence, folderWith, git, header, writeFiles } from '../support/project.ts';
import { diagnosticsOf, load } from '../support/sites.ts';

const pot = `package pot

// Heat is in degrees.
func Heat() int {
	// --8<-- [start:body]
	return 100
	// --8<-- [end:body]
}

// #region lid
type Lid struct{}

// #endregion

func (l *Lid) Lift() {}

func ExampleHeat() {
	fmt.Println(Heat())
	// Output: 100
}
`;
const template = header({ Template: true });
const config = {
  includeRoots: ['../examples'],
  repository: 'https://github.com/acme/pot',
  shortcodes: {
    show: '{0}',
    part: { file: 'marked.txt', after: 'open:{name}', before: 'shut:{name}' },
    Snippet: { file: 'examples/{src}', section: '{name}', lines: '{lines}', from: '{from}', to: '{to}' },
  },
};
const web = 'https://github.com/acme/pot/blob';

/** Each page is a case, in one repository. */
async function pagesOf(texts, more = {}, links = {}) {
  const pages = Object.fromEntries(texts.map((text, index) => [`docs/p${index}.md`, text]));
  const root = folderWith({
    'examples/pot.go': pot,
    'marked.txt': 'open:ab\nx\nshut:ab\nopen:a\ny\nshut:a',
    'docs/docproof.json': config,
    ...pages,
    ...more,
  });
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path));
  git(root, 'init');
  const site = await load(join(root, 'docs'));
  const said = (index) =>
    site.diagnostics
      .filter(({ file }) => file.endsWith(`p${index}.md`))
      .map(({ line, message, help }) => `${line}: ${message}. ${help}`)
      .join('\n');
  return texts.map((_, index) => ({ ...site.latest.pages.get(`p${index}`)?.content, said: said(index), site }));
}

const shown = [
  [fence('sh', '{{< part name="a" >}}'), 'y'],
  [fence('sh', '{{< part >}}'), expect.stringMatching(/^open:ab.*shut:a$/s)],
  ['- <<< ../examples/pot.go#lid', 'type Lid struct{}'],
  ['<div>\n<<< ../examples/pot.go#lid\n</div>', 'type Lid struct{}'],
  ['{{< highlight go >}}\n{{< Snippet src="pot.go" name="lid" >}}\n{{< /highlight >}}', 'type Lid struct{}'],
  [`${template}{{code "../examples/pot.go" "Lid.Lift"}}`, 'func (l *Lid) Lift() {}'],
  [`${template}{{code "pot.go" "Heat"}}`, '// Heat is in degrees.\nfunc Heat() int {\n\treturn 100\n}'],
  [`${template}{{code "examples/pot.go" "ExampleHeat"}}`, 'fmt.Println(Heat())\n// Output: 100'],
  [fence('go', '--8<-- "pot.go:body"'), 'return 100'],
  [`=== "A"\n\n    \`\`\`go\n    --8<-- "pot.go:1:1,11:11"\n    \`\`\``, 'package pot\ntype Lid struct{}'],
  [fence('go', 'func f() int {\n\t--8<-- "pot.go:body"\n}'), 'func f() int {\n\treturn 100\n}'],
  [fence('go', '--8<--\npot.go:lid\n; gone.go\npot.go:body\n--8<--'), 'type Lid struct{}\nreturn 100'],
  [fence('go', ';--8<-- "pot.go"'), '--8<-- "pot.go"'],
  [fence('markdown', '--8<-- "any.go"'), '--8<-- "any.go"'],
  ['- Item\n\n  <<< @/../examples/pot.go#lid{1}', 'type Lid struct{}'],
  [fence('md', '<<< @/../examples/pot.go'), '<<< @/../examples/pot.go'],
  [fence('go reference title="x"', `${web}/release/v1/examples/pot.go#L11-L12`), 'type Lid struct{}'],
  ['{{% show "examples/pot.go" %}}', expect.stringMatching(/^package pot\n[^<#]*\}$/)],
  ['<Snippet src="pot.go" name="Lid" />', 'type Lid struct{}'],
  ['{{< Snippet src="pot.go" from="func Heat" to="}" >}}', 'func Heat() int {\n\treturn 100\n}'],
  ['<Snippet\n  src="pot.go"\n  lines="1" />', 'package pot'],
  ['import a from \'../examples/pot.go?raw\';\n\n<Code code={a} lang="go" />', expect.stringMatching(/^package pot/)],
  [
    "import a from '!!raw-loader!../examples/pot.go';\n\n<CodeBlock>{a}</CodeBlock>",
    expect.stringMatching(/^package pot/),
  ],
];

test('every way to include gives the code, without its marks', async () => {
  const pages = await pagesOf(shown.map(([text]) => text));
  expect(
    pages.map(({ blocks, said }, index) => [shown[index][0], said || blocks.map(({ text }) => text).join('|')]),
  ).toEqual(shown);
  expect(pages[8].blocks[0]).toMatchObject({
    line: 1,
    include: { path: '../examples/pot.go', source: pot, part: [6, 6] },
  });
  expect(toHtml(pages[14].tree)).toContain('<mark>type Lid struct{}</mark>');
});

const outside = folderWith({ 'secret.txt': 'secret' });
const refused = [
  [fence('go', '--8<-- "pot.go:bod"'), /^2: ..\/examples\/pot.go has no section "bod". Did you mean "body"/],
  [`${template}{{code "pot.go" "Boil"}}`, /has no declaration or section "Boil"/],
  ['<<< ./gone.go', /^1: there is no file gone.go/],
  [fence('go', '--8<-- "pot.go:90:99"'), /has no lines from 90 to 99/],
  [fence('go reference', `${web}/main/gone.go`), /there is no file ..\/gone.go/],
  [fence('go reference', `${web}/0123abc/examples/pot.go#L1`), /line numbers of 0123abc/],
  [fence('go reference', 'https://github.com/other/pot/blob/main/examples/pot.go'), /is not in this repository/],
  ['{{< show >}}', /this names no file/],
  ['--8<-- "loop.md"', /include each other without end/],
  ['--8<-- ".env"', /git ignores it/],
  [`${template}{{code ".own.env"}}`, /git ignores it/],
  ['See <!--@include: ./a.md--> here', /is within a line/],
  ['--8<-- "to-ignored"', /git ignores it/],
  ['--8<-- ".git/config"', /git's own/],
  ['--8<-- "to-git/config"', /git's own/],
  ['--8<-- "away/secret.txt"', /leaves the repository/],
  ['--8<-- "circle"', /leads nowhere/],
  [`${template}{{file "../../${outside.split('/').at(-1)}/secret.txt"}}`, /is outside the repository/],
];

test('what is gone fails, and nothing is read that is ignored, in .git or outside the repository', async () => {
  const pages = await pagesOf(
    refused.map(([text]) => text),
    { '.gitignore': '*.env', 'docs/.own.env': 'secret', '.env': 'secret', 'loop.md': '--8<-- "loop.md"' },
    {
      'to-ignored': '.env',
      'to-git': '.git',
      away: outside,
      circle: 'circle',
      'docs/env.md': '../.env',
      'docs/away.md': `${outside}/secret.txt`,
    },
  );
  for (const [index, [, message]] of refused.entries()) expect(pages[index].said).toMatch(message);
  expect(diagnosticsOf(pages[0].site)).toMatch(/away.md.*leaves the repository.*env.md.*git ignores it/s);
});

test('Markdown is pasted or linked to, with its code, its links and its images', async () => {
  const readme = `---\ntitle: Not shown\n---\n## Use\n\n[guide](docs/guide.md) ![logo](art/logo.svg)\n\n${fence('go', 'pot.Heat()')}`;
  const [pasted] = await pagesOf(
    ['# Home\n\n--8<-- "README.md"'],
    { 'README.md': readme, 'docs/guide.md': '', 'art/logo.svg': '<svg/>', 'art/other.svg': '' },
    { 'docs/readme-too.md': '../README.md' },
  );
  expect(pasted.blocks).toMatchObject([{ line: 3, text: 'pot.Heat()', pastedFrom: '../README.md' }]);
  expect(toHtml(pasted.tree)).not.toContain('Not shown');
  const { latest } = pasted.site;
  for (const path of ['p0', 'readme-too'])
    expect(resolveLink(latest, latest.pages.get(path), 'docs/guide.md').path).toBe('guide');
  expect([...latest.assets.keys()]).toEqual(['art/logo.svg']);
});

test('a version has the files of its ref, and a cached page follows its includes and the config', async () => {
  const root = folderWith({
    'docs/a.md': '{{< show "n.txt" >}}',
    'a/n.txt': 'one',
    'b/n.txt': 'other',
    'NEWS.md': 'first',
  });
  symlinkSync('../NEWS.md', join(root, 'docs/news.md'));
  commit(root, {}, 'v1');
  const cache = new Cache(folderWith());
  const textsWith = async (files, folder) => {
    const versions = [
      { id: 'v1', ref: 'v1' },
      { id: 'next', dir: '.' },
    ];
    writeFiles(root, {
      ...files,
      'docs/docproof.json': { versions, includeRoots: [folder], shortcodes: { show: '{0}' } },
    });
    const site = await loadSite(join(root, 'docs'), new PageStore(cache));
    return site.versions
      .flatMap(({ pages }) => [...pages.values()].map(({ content }) => content.description))
      .join(' ');
  };
  expect(await textsWith({ 'a/n.txt': 'two', 'NEWS.md': 'second' }, '../a')).toBe('one first two second');
  expect(await textsWith({ 'a/n.txt': 'three' }, '../a')).toBe('one first three second');
  expect(await textsWith({}, '../b')).toBe('other first other second');
});
