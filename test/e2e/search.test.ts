import { expect, test } from 'vitest';
import { built, folderWith } from '../support/project.ts';
import { host, open, textIn } from './support.ts';

const numbers = Array.from({ length: 24 }, (_, number) => number);
const filler = 'I see a long page. '.repeat(1500);
const { dist } = await built(
  folderWith({
    'content/v1/old.md': '# Workspaces\n\nOnly the first version speaks of gopath.',
    ...Object.fromEntries(
      numbers.map((n) => [
        `content/v2/p${n}.md`,
        `# Page ${n}\n\nEach has a gopher${n === 7 ? ', and one a quokka in a gopherhole, for io' : ''}.\n\n${filler}`,
      ]),
    ),
  }),
  ['--no-playground', '--base', '/docs/'],
);
const server = await host(dist, '/docs/');

test('on a large site, a search finds the pages that have the words, in the version being read', async () => {
  const page = await open(`${server.url}p0/`);
  const search = async (text) => {
    await page.keyboard.press('Control+k');
    await page.getByRole('searchbox').fill(text);
    return textIn(page, '.search [role=status]');
  };
  await (await search('gopher')).toMatch(/^24 pages/);
  await (await search('workspaces')).toMatch(/^No pages/);
  // An index of only the other pages would make do with "gopher" or "I".
  for (const text of ['io', 'gopherhole', 'gopherh', 'each quokka', 'quokkas']) {
    await (await search(text)).toMatch(new RegExp(`^1 page.*${text}`));
  }
  for (const text of ['gopherholx', 'iodine', 'each iodine'])
    await (await search(text)).toMatch(new RegExp(`^No pages.*${text}`));
  await search('quokka');
  await page.locator('.search li a').click();
  await textIn(page, 'h1').toBe('Page 7');

  await page.goto(`${server.url}v1/old/`);
  await (await search('gopath')).toMatch(/^1 page/);
  await (await search('quokka')).toMatch(/^No pages/);
});

test("a site's own script can use Pagefind's usual entry", async () => {
  const page = await open(`${server.url}p0/`);
  // As text, since Vitest would rewrite the import.
  const found = await page.evaluate(`import('/docs/pagefind/pagefind.js').then(async (pagefind) =>
    [(await pagefind.search('gopher')).results.length, await pagefind.filters()])`);
  expect(found).toEqual([24, { version: { vv1: 1, vv2: 24 } }]);
});
