import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import rehypeParse from 'rehype-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { filesBelow, isFolder } from '../../src/core/files.ts';
import { mapElements, textOf } from '../../src/core/tree.ts';
import { built, docproof, folderWith, read } from '../support/project.ts';
import { wild } from './pages.ts';

const markup = /:::|^\s*(!!!|\?\?\?|===) .*|\[!\w+\]|^import .* from .*|<\/?Tab.*|\{\{[<%].*|^\+\+\+|```.*/gm;

test.each(readdirSync(wild).filter((name) => isFolder(join(wild, name))))(
  '%s builds with none of its markup showing',
  async (name) => {
    const { dist } = await built(folderWith(), [join(wild, name), '--no-playground']);
    const parser = unified().use(rehypeParse, { fragment: true });
    const articles = filesBelow(dist).flatMap((path) => {
      const article = path.endsWith('.html') && /<article.*<\/article>/s.exec(read(dist, path));
      return article ? [[path, parser.parse(article[0])]] : [];
    });
    const shown = articles.flatMap(([path, tree]) => {
      const prose = textOf(mapElements(tree, (copy) => (/^(pre|code)$/.test(copy.tagName) ? [] : copy)));
      return (prose.match(markup) ?? []).map((found) => `${path}: ${found}`);
    });
    expect([articles.length > 0, shown]).toEqual([true, []]);
  },
);

test("fiber's middleware pages moved", async () => {
  const { stdout } = await docproof(['diff', 'version-v2.x', 'version-v3.x', '--json', '--dir', join(wild, 'fiber')]);
  const former = JSON.parse(stdout).pages.filter(({ oldPage }) => oldPage?.startsWith('api/middleware/'));
  const lost = former.filter(({ page, oldPage }) => `api/${page}` !== oldPage).map(({ oldPage }) => oldPage);
  expect(lost.sort()).toEqual(['api/middleware/filesystem', 'api/middleware/monitor']);
});
