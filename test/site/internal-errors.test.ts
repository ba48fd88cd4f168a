import { expect, test } from 'vitest';
import { Cache } from '../../src/core/cache.ts';
import { element } from '../../src/core/tree.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { siteThreads } from '../../src/site/jobs.ts';
import { prepareBuild } from '../../src/site/prepare-build.ts';
import { folderWith, sharedCache } from '../support/project.ts';

/** Leaves a value that parses well, and throws once it is written as HTML. */
const faulty = () => (tree, file) => {
  if (file.path === 'bad.md') tree.children.push(element('p', { lang: Object.create(null) }));
};

test('an internal error in rendering names its page, and stops the build unless it is to keep going', async () => {
  const said = [];
  const progress = { say: (line) => said.push(line), warn: () => undefined };
  const dir = folderWith({ 'bad.md': 'Bad.', 'good.md': 'Good.' });
  const store = new PageStore(undefined, { rehypePlugins: [faulty] });
  const prepare = async (keepGoing) => {
    const prepared = await prepareBuild(
      { dir, base: '/', prefix: '', cache: new Cache(sharedCache), store, threads: siteThreads(), progress },
      { keepGoing },
    );
    await prepared.search;
    return [prepared, (path) => prepared.publication.documents.get(path)().content.bodyHtml];
  };
  const [prepared, bodyOf] = await prepare(true);
  expect([bodyOf('bad'), bodyOf('good'), prepared.hasErrors]).toEqual([
    '<p>This page could not be shown.</p>',
    '<p>Good.</p>',
    true,
  ]);
  expect(said.join('\n')).toMatch(/bad.md:1:1: error: internal error: /);
  const [, strictly] = await prepare(false);
  expect(() => strictly('bad')).toThrow('The site was not built: 1 error');
});
