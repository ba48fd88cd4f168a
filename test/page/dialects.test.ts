import { expect, test } from 'vitest';
import { textOf } from '../../src/core/tree.ts';
import { html, page, refusal } from '../support/pages.ts';
import { fence } from '../support/project.ts';

const tight = async (...args) => (await html(...args)).replaceAll('\n', '');
const warningsOf = async (...args) =>
  (await page(...args)).warnings.map(({ line, column, message }) => `${line}:${column} ${message}`);
const note = (tone, title, body) =>
  `<div class="callout callout-${tone}" role="note">${title && `<p class="callout-title">${title}</p>`}${body}</div>`;
const folded = (tone, title, body, open = '') =>
  `<details class="callout callout-${tone}"${open}><summary class="callout-title">${title}</summary>${body}</details>`;
const tab = (label, body, more = '') =>
  `<div class="tab" data-tab="${label}"${more}><p class="tab-label">${label}</p>${body}</div>`;
const tabs = (...each) => `<div class="tabs">${each.join('')}</div>`;
const indent = (text, by = '    ') => text.replace(/^(?=.)/gm, by);

test.each([
  [':::tip\nShort.\n:::', note('tip', 'Tip', '<p>Short.</p>')],
  [':::caution Mind `x`\n\nShort.\n\n:::', note('warning', 'Mind <code>x</code>', '<p>Short.</p>')],
  [':::info[1. A & B]\nShort.\n:::', note('note', '1. A &#x26; B', '<p>Short.</p>')],
  [
    '::::note\n:::danger\nIn.\n:::\nOut.\n::::',
    note('note', 'Note', `${note('danger', 'Danger', '<p>In.</p>')}<p>Out.</p>`),
  ],
  ['Before\n:::tip\n- a\n:::\nAfter', `<p>Before</p>${note('tip', 'Tip', '<ul><li>a</li></ul>')}<p>After</p>`],
  [':::tip\n- a\n  :::\n\nAfter', `${note('tip', 'Tip', '<ul><li>a</li></ul>')}<p>After</p>`],
  [':::details More\nx\n:::', folded('note', 'More', '<p>x</p>')],
  ['!!! warning\n    One.\n\n    Two.\n\nOut.', `${note('warning', 'Warning', '<p>One.</p><p>Two.</p>')}<p>Out.</p>`],
  ['!!! tip inline end "A *b*"\n\n\tTabbed.', note('tip', 'A <em>b</em>', '<p>Tabbed.</p>')],
  ['!!! note ""\n    Bare.', note('note', '', '<p>Bare.</p>')],
  ['??? bug "Why"\n    x', folded('danger', 'Why', '<p>x</p>')],
  ['???+ note\n    x', folded('note', 'Note', '<p>x</p>', ' open')],
  ['> [!IMPORTANT]\n> One *b*.\n>\n> Two.', note('important', 'Important', '<p>One <em>b</em>.</p><p>Two.</p>')],
  ['> [!tip]- Hint\n> x', folded('tip', 'Hint', '<p>x</p>')],
  ['{% hint style="danger" %}\nx\n{% endhint %}', note('danger', 'Danger', '<p>x</p>')],
  ['{{% notice tip "Try" %}}\nx\n{{% /notice %}}', note('tip', 'Try', '<p>x</p>')],
  ['<Admonition type="tip" title="Try">\nx\n</Admonition>', note('tip', 'Try', '<p>x</p>')],
])('reads the callout %j', async (text, expected) => {
  expect(await tight(text)).toBe(expected);
  expect(await warningsOf(text)).toEqual([]);
});

const both = tabs(tab('A', '<p>one</p>'), tab('B', '<p>two</p>'));
test.each([
  ['=== "A"\n\n    one\n\n=== "B"\n    two', both],
  ['=== "A"\n    one\n\n===! "B"\n    two', tabs(tab('A', '<p>one</p>')) + tabs(tab('B', '<p>two</p>'))],
  ['<Tabs>\n<TabItem value="a" label="A">\n\none\n\n</TabItem>\n<TabItem value="B">\ntwo\n</TabItem>\n</Tabs>', both],
  ['<Tabs>\n  <TabItem label="A">\n    one\n  </TabItem>\n  <TabItem label={"B"}>two</TabItem>\n</Tabs>', both],
  [
    "<Tabs\n  defaultValue=\"b\"\n  values={[\n    {label: 'A', value: 'a'},\n\n    {label: 'B', value: 'b'},\n  ]\n}>\n<TabItem value=\"a\">\n\none\n\n</TabItem>\n<TabItem value=\"b\">\n\ntwo\n\n</TabItem>\n</Tabs>",
    tabs(tab('A', '<p>one</p>'), tab('B', '<p>two</p>', ' data-default=""')),
  ],
  ['{% tabs %}\n{% tab title="A" %}\none\n{% endtab %}\n\n{% tab title="B" %}\ntwo\n{% endtab %}\n{% endtabs %}', both],
  ['{{< tabs >}}\n{{< tab "A" >}}\none\n{{< /tab >}}\n{{% tab name="B" %}}\ntwo\n{{% /tab %}}\n{{< /tabs >}}', both],
  ['{{< tabs >}}\n{{< tab "A" >}} one {{< /tab >}}\n{{< tab "B" >}}two{{< /tab >}}\n{{< /tabs >}}', both],
])('reads the tabs %j', async (text, expected) => {
  expect((await tight(text)).replace(/ ?(<\/?p>) ?/g, '$1')).toBe(expected);
  expect(await warningsOf(text)).toEqual([]);
});

test.each([
  ['MkDocs', 'a.md', `Run:\n\n=== "Linux"\n\n${indent(`!!! note\n\n${indent(fence('go', 'a\n\n\tb'))}`)}`, 8],
  [
    'Docusaurus',
    'a.mdx',
    `Run:\n<Tabs>\n  <TabItem label="Linux">\n${indent(fence('go', 'a\n\n\tb'))}  </TabItem>\n</Tabs>`,
    5,
  ],
  [
    'a list',
    'a.md',
    `1. Run:\n\n${indent(`<Tabs>\n<TabItem label="Linux">\n\n${fence('go', 'a\n\n\tb')}</TabItem>\n</Tabs>`, '   ')}`,
    7,
  ],
  [
    'Hugo',
    'a.md',
    'Run:\n{{< tabs >}}\n{{< tab "Linux" >}}\n{{< highlight go >}}\na\n\n\tb\n{{< /highlight >}}\n{{< /tab >}}\n{{< /tabs >}}',
    5,
  ],
])('a block in a tab of %s is an ordinary one, at its true line', async (_, path, text, textLine) => {
  const { blocks } = await page(text, path);
  expect(blocks).toMatchObject([
    { text: 'a\n\n\tb', textLine, tab: 'Linux', syntax: 'fence', info: { language: 'go' } },
  ]);
  expect(blocks[0].prose).toMatch(/^Run:(\nNote)?$/);
});

test.each([
  ':::tip\nx\n:::',
  '!!! note\n    x',
  '=== "A"\n    x',
  "import Tabs from '@theme/Tabs';",
  '<Tabs>\n<Other />',
  '{{< ref "a" >}} :tada:',
])('%j stays as it is in code', async (text) => {
  const { blocks, warnings } = await page(`${fence('text', text)}${indent(text)}`);
  expect([blocks.map((block) => block.text), warnings]).toEqual([[text, text], []]);
});

test.each([
  '!!! Do not run this',
  '=== RUN TestAdd',
  'At 10:30:45, a::b and :no_such_emoji:',
  'import the package from disk',
  'The set { a=1 }',
  'Set $HOME and $PATH, then i++ and m[a][b]',
])('%j is prose', async (text) => {
  const { tree, warnings } = await page(text);
  expect([textOf(tree), warnings]).toEqual([text, []]);
});

test('MDX loses its JavaScript, and an unknown component keeps its text and its anchor', async () => {
  const text = `import A from './a';\nimport {\n  B,\n} from "b";\n\nexport const C = () => {\n  run();\n\n  return <b>no</b>;\n};\n\n# Title\n\n{/* a\n\nnote */}\n\n<Tile icon={<I a="}" />}>\n  Some <Key id="k">text</Key>{" "}here.\n</Tile>\n\n<img src={require('./a.png').default} width={30} />`;
  expect((await page(text, 'a.mdx')).title).toBe('Title');
  expect(await tight(text, 'a.mdx')).toBe('<p>Some <span id="k"></span>text here.</p><img src="./a.png" width="30">');
  expect(await warningsOf(text, 'a.mdx')).toEqual([
    '18:1 the component <Tile> is unknown, so what its attributes hold is lost',
    '19:8 the component <Key> is unknown, so only the text inside it is shown',
  ]);
});

test('an imported Markdown file is shown where it is used, and cannot import itself', async () => {
  const text = "import Part from '../parts/_a.md';\n\n<Part />";
  const files = { 'parts/_a.md': `---\ntitle: A\n---\n[b](b.md)\n\n${fence('go', 'x')}${text}` };
  const read = await page(text, 'doc/page.md', files);
  expect([textOf(read.tree).replace(/\s+/g, ' ').trim(), read.links[0].url, read.blocks]).toEqual([
    'b x',
    '../parts/b.md',
    [],
  ]);
  expect(await warningsOf(text)).toEqual(['3:1 ../parts/_a.md cannot be shown here']);
});

test('shortcodes link, or keep their text with a warning', async () => {
  const text =
    '+++\ntitle = "T"\n+++\nSee [the *next* page]({{< relref "b.md" >}}#top).\n\n{{< columns2 >}}\nKept.\n{{< /columns2 >}}';
  expect(await tight(text)).toBe('<p>See <a href="b.md#top">the <em>next</em> page</a>.</p><p>Kept.</p>');
  expect(await warningsOf(text)).toEqual([
    '6:1 the shortcode "columns2" is unknown, so only the text inside it is shown',
  ]);
});

test.each([
  ['x\n\n:::tip\nopen', '3:1 :::tip is never closed'],
  ['<div>\n{{< toc >}}</div>', '1:1 the shortcode "toc" is unknown, so what it would show is lost'],
  ['x\n\n:::', '3:1 ::: closes nothing'],
  ['x\n\n::: center\ny\n:::', '3:1 ::: center is unknown, and is shown as a note'],
  ['Loop\nwith {% for x in y %}.', '2:6 the tag {% for x in y %} is shown as typed'],
  ['{{ player("a.cast") }}', '1:1 the macro {{ player("a.cast") }} is shown as typed'],
  ['Go :material-kettle:', '1:4 the icon :material-kettle: is shown as typed'],
  ['From $5 to $6, or $n^2$', '1:19 the math $n^2$ is shown as typed'],
  ['Press ++ctrl+c++', '1:7 the key ++ctrl+c++ is shown as typed'],
  ['See [the lid][lid]', '1:5 the link [the lid][lid] is shown as typed'],
  [fence('go', '{{#include a.go}}'), '2:1 the include {{#include a.go}} is shown as typed'],
  [fence('mermaid', 'mindmap\n  root'), '1:1 mindmap is not drawn, but shown as typed'],
  ['---\nhero:\n  name: A\n---\n', `1:1 the header's "hero" is for another tool's theme, and its text is not shown`],
  ['---\ncards:\n  - a: 1\n    a: 2\n---\n', '4:5 the front matter has the key "a" twice'],
  ['<Badge text="New" />', '1:1 the component <Badge> is unknown, so only its title is shown'],
  ['{{#include a.md}}', '1:1 this line includes a file in another tool, and is shown as it is'],
])('warns of %j', async (text, warning) => {
  expect(await warningsOf(text)).toEqual([warning]);
});

test.each([
  ['---\ntemplate: home.html\n---\n{{x}}', '<p>{{x}}</p>'],
  ['<div><a href="{{< ref "b" >}}">b</a></div>', '<div><a href="b">b</a></div>'],
  ['<div markdown>\n**a**\n</div>', '<div markdown=""><p><strong>a</strong></p></div>'],
  ['[[toc]]\n\n<script setup>\nimport A from "./A.vue"\n</script>\n\n`#!yaml true`', '<p><code>true</code></p>'],
  [
    '{% note warn %}\nHot.\n{% endnote %}',
    '<div class="callout callout-warning" role="note"><p class="callout-title">Warn</p><p>Hot.</p></div>',
  ],
  [
    '{{< callout title="T" >}}\n<p>Hot.</p>\n{{< /callout >}}',
    '<div class="callout callout-note" role="note"><p class="callout-title">T</p><p>Hot.</p></div>',
  ],
  [
    '<LinkCard title="T" href="b" description="D" />',
    '<div class="callout callout-card"><p class="callout-title"><a href="b">T</a></p><p>D</p></div>',
  ],
  ['<Steps>\n\n1. a\n\n</Steps>', '<div class="steps"><ol><li>a</li></ol></div>'],
  ['import pot from \'./pot.png\';\n\n<Image src={pot} alt="p" />', '<img src="./pot.png" alt="p">'],
  ['Done :tada: `:tada:`', '<p>Done 🎉 <code>:tada:</code></p>'],
  [
    '![a](a.png){ .round width="30" } [b](b){: .button }',
    '<p><img src="a.png" alt="a" width="30"> <a href="b">b</a></p>',
  ],
  ['x\n\n## Map\n\n[up](#Map)', '<p>x</p><h2 id="map">Map</h2><p><a href="#map">up</a></p>'],
])('reads %j', async (text, expected) => {
  expect(await tight(text)).toBe(expected);
});

test.each(['go {1,3-4}', 'go{1,3-4} title="{2}"', 'go hl_lines="1 3-4"', 'go {hl_lines=[1,"3-4"]}'])(
  '%s marks lines',
  async (info) => {
    const text = fence(info, 'a\nb\nc\nd');
    expect(await html(text)).toContain('><mark>a</mark>\nb\n<mark>c</mark>\n<mark>d</mark></pre>');
    expect((await page(text)).blocks[0].text).toBe('a\nb\nc\nd');
  },
);

test.each(['', '> '])('a blank line does not end a <pre> in HTML, after %j', async (margin) => {
  const text = '<details><summary>Log</summary>\n<pre>\n*one*\n\n    *two*\n</pre>\n</details>\n\nAfter.'.replace(
    /^/gm,
    margin,
  );
  expect((await page(text)).blocks).toMatchObject([{ text: '*one*\n\n    *two*', textLine: 3 }]);
  expect(await html(text)).toContain('<p>After.</p>');
});

test("a heading answers to Go's id and to GitHub's, and goes by the one that has its letters", async () => {
  const { headings, ids } = await page(
    '# Übersicht\n\n## 安装\n## Über uns\n## max_size\n## Own {#own}\n## Mine { #mine }',
  );
  expect(headings.map(({ id }) => id).slice(0, 4)).toEqual(['安装', 'über-uns', 'max-size', 'own']);
  expect(ids).toEqual(expect.arrayContaining(['übersicht', 'bersicht', 'heading', 'ber-uns', 'max_size', 'mine']));
});

test('one section of several is no title', async () => {
  expect((await page('Flags are simple.\n\n## Values\n\n## Names')).title).toBeUndefined();
  expect((await page('## Flags\n\n### Values')).title).toBe('Flags');
});

test('reads a TOML header, and locates its errors', async () => {
  const read = await page('+++\ntitle = 1.10\ndescription = "Short."\ndate = 2024-02-03\n[params]\na = 1\n+++\nText.');
  expect(read).toMatchObject({ title: '1.10', description: 'Short.', header: { fields: { date: '2024-02-03' } } });
  expect(await refusal('+++\na = 1\ntitle = no quotes\n+++\n')).toMatch(/page.md:3:9: .*not valid TOML/);
  expect(await refusal('+++\na = 1\nhidetoc = "yes"\n+++\n')).toMatch(/page.md:3:11: /);
  expect(await refusal(`+++\na = "${'x'.repeat(66_000)}"\n+++\n`)).toMatch(/too long: the limit is 64 KiB/);
});

test('a code group is tabs, and a fence may stand right below a tag', async () => {
  const group = `::: code-group\n${fence('sh [Linux]', 'a')}${fence('bat', 'b')}:::\n\n<div class="result">\n${fence('yaml', 'c')}</div>`;
  const { blocks, warnings } = await page(group);
  expect([blocks.map(({ tab, text }) => `${tab} ${text}`), warnings]).toEqual([
    ['Linux a', 'bat b', 'undefined c'],
    [],
  ]);
});

test('a page that opens with one of several sections has no title of its own', async () => {
  expect((await page('## Overview\n\n## Tokens')).title).toBeUndefined();
});
