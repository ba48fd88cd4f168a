import { expect, test } from 'vitest';
import { html, htmlPage, page, refusal } from '../support/pages.ts';

test.each([
  ['JSON', '<!--{\n"Title": "One", "Subtitle": "Two"\n}-->\n<p>x'],
  ['JSON after blank lines, in any case', '\n\n<!--{"TITLE": "One", "subtitle": "Two"}-->'],
  ['JSON with blanks inside the comment', '<!-- { "Title": "One", "Subtitle": "Two" } -->'],
  ['YAML', '---\nTitle: One\nsubtitle: Two\n---\nx'],
  ['legacy comments', '<!-- title One -->\n<!-- subtitle Two -->\n<h2>Other</h2>'],
])('reads a title and a subtitle from %s', async (_, text) => {
  expect(await htmlPage(text)).toMatchObject({ title: 'One', subtitle: 'Two' });
});

test.each([
  ['a bare comment', '<!-- Well-known title -->\n<h2>Intro</h2>', 'a.html', 'Well-known title'],
  ['the first heading', '<h2>Intro <code>x</code></h2>', 'a.html', 'Intro x'],
  ['a heading before a note', '<!-- TODO tidy -->\n\n# Real', 'a.md', 'Real'],
  ['a string that holds the end mark', '<!--{"Title": "a }--> b"}-->', 'a.md', 'a }--> b'],
  ['a number as it is spelt', '---\ntitle: 1.10\n---\n', 'a.md', '1.10'],
])('takes the title from %s', async (_, text, path, title) => {
  expect((await page(text, path)).title).toBe(title);
});

test('an opening h1 becomes the title, and is not shown twice', async () => {
  expect((await page('# Hello\n\ntext')).title).toBe('Hello');
  expect(await html('# Hello\n\ntext')).toBe('<p>text</p>');
});

test('keeps unknown keys, and reads the known ones', async () => {
  const { header } = await page(
    '---\nSeries: Basics\nhidetoc: true\ngo: 1.20\nenv: {CGO_ENABLED: 0}\naliases: /old\n---\n',
  );
  expect(header).toMatchObject({
    hidetoc: true,
    go: '1.20',
    env: { CGO_ENABLED: '0' },
    aliases: ['/old'],
    fields: { series: 'Basics' },
  });
});

test.each([
  ['<!--{\n  "Title": "A",\n}-->', /2:15: error: the header has a trailing comma\n {2}Remove the comma/],
  ['<!--{\n  “Title”: “A”\n}-->', /2:3: error: the header has curly quotes/],
  ['<!--{\n  "Title": "A”\n}-->', /2:14: error: the header has curly quotes/],
  ['<!--{\n  "Title": "A"\n\n<p>text', /1:1: error: the header has no end/],
  ['<!--{\n  "Title": "A"\n  "Path": "/a"\n}-->', /3:3: error: the header lacks a comma/],
  ['<!--{\n  "Template": "yes"\n}-->', /2:3: error: "template" is wrong.*\n.*"Template": true/],
  ['---\ntitle: A\n\ntext', /1:1: error: the front matter has no end/],
  ['---\ntitle: A: B\n---\n', /2:8: error: the front matter is not valid YAML/],
  ['---\na: &a [*a]\n---\n', /front matter is not valid YAML/],
])('refuses the header %j', async (text, message) => {
  expect(await refusal(text)).toMatch(message);
});
