import { toHtml } from 'hast-util-to-html';
import { expect, test } from 'vitest';
import { classesOf, elementsIn } from '../../src/core/tree.ts';
import { diffPages } from '../../src/diff/diff-pages.ts';
import { renderView } from '../../src/diff/view/render-view.ts';
import { marked, markedText, reconstruct, textWithout } from '../support/marked.ts';
import { htmlPage, page } from '../support/pages.ts';

async function diff(old, now, read = page) {
  const [before, after] = [await read(old), await read(now)];
  const result = diffPages(before, after);
  const { actual, expected } = reconstruct(before, after, result.tree);
  expect(actual).toEqual(expected);
  const texts = (mark) => markedText(result.tree, mark);
  return {
    ...result,
    html: toHtml(result.tree),
    types: result.changes.map(({ type }) => type),
    added: texts('added'),
    removed: texts('removed'),
    moved: texts('moved'),
    changed: texts('changed'),
  };
}

const tides = 'Tides rise twice a day because the moon pulls on the near side of the ocean.';
const winds = 'Winds blow from high pressure to low, and bend as the planet turns beneath them.';
const clouds = 'Clouds form when rising air cools enough for its water to condense into drops, which then drift.';
const titled = (text) => `# Title\n\n${text}`;

test('marks words, and names the section', async () => {
  const result = await diff(titled(`## Sea\n\n${tides}`), titled(`## Sea\n\n${tides.replace('twice', 'once')}`));
  expect(result).toMatchObject({
    removed: ['twice'],
    added: ['once'],
    changes: [{ type: 'edited', section: 'Sea', old: tides }],
  });
});

test('merges scattered edits into a phrase', async () => {
  expect((await diff(tides, tides.replace('near side of the ocean', 'far edge of the lakes'))).added).toEqual([
    'far edge',
    'lakes',
  ]);
  expect((await diff(tides, tides.replace('twice a day', 'once a week'))).added).toEqual(['once a week']);
});

test('a rewritten paragraph is one removed and one added', async () => {
  expect(await diff(tides, winds)).toMatchObject({ types: ['removed', 'added'], removed: [tides], added: [winds] });
});

test('Chinese and Japanese change in small pieces', async () => {
  expect(await diff('模块是一起发布的软件包的集合。', '模块是一起测试的软件包的集合。')).toMatchObject({
    removed: ['发布'],
    added: ['测试'],
  });
  expect((await diff('パッケージは同じフォルダにあります。', 'パッケージは別のフォルダにあります。')).added).toEqual([
    '別の',
  ]);
});

test('code changes by lines, with the changed words marked', async () => {
  const code = (...lines) => `\`\`\`go\n${lines.join('\n')}\n\`\`\``;
  const result = await diff(
    code('a := 1', 'z -= (z*z - x) / (2 * x)', 'gone()'),
    code('a := 1', 'z -= (z*z - x) / (2 * z)', 'return'),
  );
  expect(result).toMatchObject({ removed: ['x', 'gone()'], added: ['z', 'return'] });
  expect((await diff(code('if a {', 'b()', '}'), code('if a {', '\tb()', '}'))).types).toEqual(['edited']);
});

test('lists change by item, and tables by row and cell', async () => {
  expect((await diff('- one\n- two\n- three', '- one\n- three\n- four')).html).toMatch(
    /^<ul>\s*<li>one\s*<\/li>\s*<li data-diff="removed">.*<li data-diff="added">.*<\/ul>\s*$/s,
  );
  const table = await diff('k|v\n-|-\nred|1\nblue|2\npink|3', 'k|v\n-|-\nred|1\nblue|5\nteal|4\npink|3');
  expect(table).toMatchObject({ removed: ['2'], added: ['5', 'teal 4'] });
  expect(
    marked((await diff('a|c\n-|-\nxx|zz', 'a|b|c\n-|-|-\nxx|yy|zz')).tree, 'added').map(({ tagName }) => tagName),
  ).toEqual(['th', 'td']);
});

test('images are compared by source', async () => {
  expect((await diff('See ![a](a.png) here', 'See ![a](b.png) here')).html).toMatch(
    /<del[^>]*><img src="a.png".*<ins[^>]*><img src="b.png"/,
  );
});

test('a paragraph that moved and was edited is a move, linked to its old place', async () => {
  const result = await diff(
    [tides, winds, clouds].join('\n\n'),
    [winds, clouds, tides.replace('moon', 'sun')].join('\n\n'),
  );
  expect(result).toMatchObject({
    changes: [{ type: 'moved', details: ['from further up'] }],
    removed: ['moon'],
    added: ['sun'],
  });
  expect(result.html).toMatch(/id="diff-move-1-from" href="#diff-move-1".*id="diff-move-1" href="#diff-move-1-from"/s);
});

test('the old column has a moved item in its old place', async () => {
  const view = renderView(
    await diff(`1. ${tides}\n2. ${winds}\n3. ${clouds}`, `1. ${winds}\n2. ${clouds}\n3. ${tides}`),
    { old: 'x', now: 'y' },
  );
  const column = (name) =>
    textWithout(elementsIn(view).find((node) => classesOf(node).includes(name))).match(/^(Tides|Winds|Clouds)/gm);
  expect([column('diff-old'), column('diff-new')]).toEqual([
    ['Tides', 'Winds', 'Clouds'],
    ['Winds', 'Clouds', 'Tides'],
  ]);
});

test('a disclosure with a change in it is open', async () => {
  const details = (amount) => `<details><summary>More</summary><p>It takes ${amount} files.</p></details>`;
  expect(toHtml(renderView(await diff(details(10), details(20), htmlPage), { old: 'x', now: 'y' }))).toContain(
    '<details open><summary>More',
  );
});

test('players are compared by source, drawings by markup, and cells by span too', async () => {
  const video = (name) => `<video><source src="${name}"></video>`;
  expect((await diff(video('a.mp4'), video('b.mp4'), htmlPage)).changes.map((change) => change.new)).toContain(
    '[video: b.mp4]',
  );
  expect((await diff('<svg><path d="M1"/></svg>', '<svg>\n  <path d="M1"/></svg>', htmlPage)).changes).toEqual([]);
  expect((await diff('<svg><path d="M1"/></svg>', '<svg><path d="M2"/></svg>', htmlPage)).changes).not.toEqual([]);
  expect((await diff('<table><tr><td>a<td>b', '<table><tr><td colspan=2>a<td>b', htmlPage)).changed).toEqual(['a']);
});

test('a section that moved is one move', async () => {
  const [sea, sky] = [`## Sea\n\n${tides}`, `## Sky\n\n${winds}\n\n${clouds}`];
  expect((await diff(titled(`${sea}\n\n${sky}`), titled(`${sky}\n\n${sea}`))).changes).toMatchObject([
    { type: 'moved', new: `Sea\n${tides}` },
  ]);
});

test('a renamed heading keeps its section', async () => {
  const result = await diff(titled(`## Sea\n\nGone.\n\n${tides}`), titled(`## Ocean waters\n\n${tides}`));
  expect(result.changes[0]).toMatchObject({ type: 'edited', old: 'Sea', new: 'Ocean waters' });
  expect(result.sections).toEqual([{ title: 'Ocean waters', anchor: 'ocean-waters', status: 'changed' }]);
});

test.each([
  ['a link', 'Read [this](/a) now', 'Read [this](/b) now', 'this', '"this": link to /a → link to /b'],
  ['emphasis', 'Read this now', 'Read **this** now', 'this', '"this": plain → bold'],
  ['nesting', 'Read this', '> Read this', 'Read this', 'text → text in a quotation'],
  ['a level', titled('## A'), titled('### A'), 'A', 'level 2 heading → level 3 heading'],
  ['a file name', '```go file=a.go\nx\n```', '```go file=b.go\nx\n```', 'x', 'the file a.go → the file b.go'],
])('reports a change of %s', async (_, old, now, text, detail) => {
  expect(await diff(old, now)).toMatchObject({
    changed: [text],
    added: [],
    changes: [{ type: 'edited', details: [detail] }],
  });
});

test('reports a new title, and a change in an included file', async () => {
  expect((await diff('# Cats\n\nx', '# Dogs\n\nx')).changes).toMatchObject([
    { type: 'edited', old: 'Cats', new: 'Dogs' },
  ]);
  const including = (source) => htmlPage('<!--{"Template": true}-->{{code "a.go"}}', { 'doc/a.go': source });
  expect((await diff('x := 1\n', 'x := 2\n', including)).added).toEqual(['2']);
});

test('wrapping, entities, version prefixes and the format are no change', async () => {
  const old =
    await htmlPage(`<!-- Guide --><h2 id="Start">Start</h2><p>A <i>b</i>\n  &amp; <tt>c</tt> <a href="/go1.4/doc/x.html#y">d</a>:
<pre>\n$ <b>ls</b>\n</pre>after<ul><li>one<li>two</ul><table><tr><th>h<tr><td>模\n块</table>`);
  const now = await page(
    '# Guide\n\n## Start\n\nA *b* & `c`\n[d](/go1.8/doc/x/#y):\n\n```console\n$ ls\n```\n\nafter\n\n- one\n\n- two\n\n|h|\n|-|\n|模块|',
  );
  expect(diffPages(old, now).changes).toEqual([]);
});

test('the view folds what is unchanged under its heading, and adds only notes', async () => {
  const filler = Array.from({ length: 12 }, (_, index) => `Filler number ${index}.`).join('\n\n');
  const result = await diff(
    titled(`## A\n\n${filler}\n\n## B\n\n${tides}`),
    titled(`## A\n\n${filler}\n\n## B\n\n${tides} More.`),
  );
  const view = renderView(result, { old: 'x', now: 'y' });
  expect(toHtml(view)).toMatch(/<h2 id="a">A<\/h2>.*<details class="diff-fold"><summary[^>]*>12 unchanged blocks/s);
  expect(textWithout(view, ['note']).split(/\s+/)).toEqual(
    textWithout({ children: [{ type: 'text', value: '\n' }, result.tree] }, ['note']).split(/\s+/),
  );
});

test.each([
  ['paragraphs', (words) => `<p>${words}</p>`],
  ['one paragraph', (words) => `${words} `],
  ['lines of code', (words, index) => `${index === 0 ? '<pre>' : ''}${words}\n`],
])('two unrelated megabytes of %s still give a right diff', async (_, wrap) => {
  let state = 1;
  const word = () => {
    state = (state * 48_271) % 2_147_483_647;
    return `w${state % 900}`;
  };
  const text = () =>
    Array.from({ length: 7000 }, (_, index) => wrap(Array.from({ length: 30 }, word).join(' '), index)).join('');
  expect((await diff(text(), text(), htmlPage)).changes.length).toBeGreaterThan(0);
});
