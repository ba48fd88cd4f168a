import { expect, test } from 'vitest';
import { textOf } from '../../src/core/tree.ts';
import { html, htmlPage, page, refusal } from '../support/pages.ts';

const on = '<!--{"Title": "T <b>", "Template": true, "Beta": true}-->\n';
const program =
  'package main\n\n// START OMIT\nfunc a() {\n\tone() // HL\n\ttwo() // HLtwo\n}\n// END OMIT\n\nfunc b() {}\n';
const files = { 'doc/p.go': program, 'top.txt': 'a <b>c</b>' };
const shown = async (args) => (await htmlPage(`${on}{{code ${args}}}`, files)).blocks[0].text;

test.each([
  ['"p.go" 4', 'func a() {'],
  ['"p.go" 4 5', 'func a() {\n\tone()'],
  ['"/doc/p.go" `/START/` `/END/`', 'func a() {\n\tone()\n\ttwo()\n}'],
  ['"p.go" `/^func/` `/(?m)}$/`', 'func a() {\n\tone()\n\ttwo()\n}'],
  ['"p.go" `/[[:alpha:]]+ b/` `$`', 'func b() {}'],
  ['"p.go" `$`', 'func b() {}'],
  ['"p.go" `/^func/` `/^func/`', 'func a() {\n\tone()\n\ttwo()\n}\n\nfunc b() {}'],
])('{{code %s}}', async (args, expected) => {
  expect(await shown(args)).toBe(expected);
});

test('highlights the lines of the chosen label, and numbers lines when asked', async () => {
  expect(await html(`${on}{{code "p.go" 5 6}}`, 'doc/a.html', files)).not.toContain('data-first-line');
  expect(await html(`${on}{{code "p.go" 5 6}}`, 'doc/a.html', files)).toContain('<mark>\tone()</mark>\n\ttwo()');
  expect(await html(`${on}{{code "p.go" 5 6 0 "HLtwo"}}`, 'doc/a.html', files)).toMatch(
    /data-first-line="5".*\tone\(\)\n<mark>\ttwo/s,
  );
});

test('play shows an excerpt and keeps the whole program', async () => {
  const [block] = (await page(`${on}- item\n\n  {{play "p.go" 10}}`, 'doc/a.md', files)).blocks;
  expect(block).toMatchObject({ text: 'func b() {}', line: 4, include: { action: 'play', source: program } });
});

test.each([
  ['{{"{{.Target}}"}}', '{{.Target}}'],
  ['{{"a\\tb\\u00e9"}}', 'a\tbé'],
  ['{{html "<i>"}} {{.title}}', '&#x3C;i> T &#x3C;b>'],
  ['{{raw `<i>x</i>`}}', '<i>x</i>'],
  ['{{raw (file "/top.txt")}}|{{file "/top.txt" | html}}', 'a <b>c</b>|a &#x3C;b>c&#x3C;/b>'],
  ['a  {{- /* }} */ -}}  b', 'ab'],
  ['{{if .Beta}}y{{else}}n{{end}}{{if $.GoogleCN}}y{{else if googleCN}}z{{else}}n{{end}}', 'yn'],
  [
    '{{image "a.png" 10 0 "An \\"a\\""}}',
    '<div class="image"><img src="a.png" width="10" alt="An &#x22;a&#x22;"></div>',
  ],
  ['{{video "clip.mp4"}}', '<div class="video"><video src="clip.mp4" controls></video></div>'],
])('expands %s', async (text, expected) => {
  expect(await html(on + text, 'doc/a.html', files)).toBe(expected);
});

test('printed text stays text inside a fence too', async () => {
  expect((await page(`${on}\`\`\`\n{{"<&*>"}}\n\`\`\``)).blocks[0].text).toBe('<&*>');
});

test('runs only where the header asks', async () => {
  expect(textOf((await htmlPage('<p>{{code "gone.go"}}')).tree)).toBe('{{code "gone.go"}}');
});

test('lines are those of the source, after text that a template added or dropped', async () => {
  const { blocks } = await htmlPage(`${on}{{code "p.go"}}\n{{/*\n\n*/}}\n<pre>\n\n$ ls\n</pre>`, files);
  expect(blocks.map(({ line, textLine }) => [line, textLine])).toEqual([
    [2, 2],
    [6, 8],
  ]);
});

test.each([
  ['\n {{range .X}}{{end}}', /3:2: error: the template action "range" is not supported/],
  ['{{cdoe "p.go"}}', /Did you mean \{\{code\}\}/],
  ['{{$x := 1}}', /2:1: error: this action cannot be read/],
  ['{{if .Beta}}', /has no \{\{end\}\}/],
  ['{{code "p.go"', /has no end/],
  ['{{.Missing}}', /no field \.Missing/],
  ['{{code "gone.go"}}\n{{code "p.go" 99}}', /2:1: .*no file doc\/gone.go.*3:1: .*no line 99/s],
  ['{{code "p.go" `/nothing/`}}', /no line of doc\/p.go matches/],
  ['{{code "p.go" `/(?=x)/`}}', /is no Go regexp/],
  ['{{code "p.go" 5 4}}', /comes before/],
  ['{{code "../../secret"}}', /outside this version's folder/],
])('refuses %j', async (text, message) => {
  expect(await refusal(on + text, 'doc/a.html', files)).toMatch(message);
});
