import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow } from '../../src/core/files.ts';
import { built, folderWith } from '../support/project.ts';
import { host, open, textIn } from './support.ts';

const numbers = Array.from({ length: 140 }, (_, number) => number);
const filler = 'Enough text for four parts. '.repeat(800);
const { dist } = await built(
  folderWith({
    'content/v1/old.md': '# Workspaces\n\nOnly the first version speaks of gopath.',
    ...Object.fromEntries(
      numbers.map((n) => [
        `content/v2/p${n}.md`,
        `# Page ${n}\n\nEach has a gopher${n === 77 ? ', and one a quokka in a gopherhole' : ''}.\n\n${filler}`,
      ]),
    ),
  }),
  ['--no-playground', '--base', '/docs/'],
);
const server = await host(dist, '/docs/');

test('a search that is in several parts finds the pages of all, in the version being read', async () => {
  expect(filesBelow(join(dist, 'pagefind')).filter((path) => path.endsWith('entry.json'))).toHaveLength(4);
  const page = await open(`${server.url}p0/`);
  const search = async (text) => {
    await page.keyboard.press('Control+k');
    await page.getByRole('searchbox').fill(text);
    return textIn(page, '.search [role=status]');
  };
  await (await search('gopher')).toMatch(/^140 pages/);
  await (await search('workspaces')).toMatch(/^No pages/);
  // Parts without the word would make do with "gopher", or pass over it.
  for (const text of ['gopherhole', 'gopherh', 'gopherholx', 'each quokka', 'quokkas']) {
    await (await search(text)).toMatch(new RegExp(`^1 page.*${text}`));
  }
  await page.locator('.search li a').click();
  await textIn(page, 'h1').toBe('Page 77');

  // Three of the parts have no page of this version.
  await page.goto(`${server.url}v1/old/`);
  await (await search('gopath')).toMatch(/^1 page/);
  await (await search('quokka')).toMatch(/^No pages/);
});

test("a site's own script gets all parts from Pagefind's usual entry", async () => {
  const page = await open(`${server.url}p0/`);
  // As text, since Vitest would rewrite the import.
  const found = await page.evaluate(`import('/docs/pagefind/pagefind.js').then(async (pagefind) =>
    [(await pagefind.search('gopher')).results.length, await pagefind.filters()])`);
  expect(found).toEqual([140, { version: { vv1: 1, vv2: 140 } }]);
});
