import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { toHtml } from 'hast-util-to-html';
import { cloneTree } from '../src/core/tree.ts';
import { diffPages } from '../src/diff/diff-pages.ts';
import type { Document } from '../src/diff/types.ts';
import { readPage } from '../src/page/read-page.ts';
import { median, printTable } from './measure.ts';
import { installPeer, versionOf } from './peers.ts';
import { seededSite } from './seeded-site.ts';

const rounds = 9;

/** Two HTML files if they are given, or else thirty seeded pages as one, nine versions apart. */
async function inputs(files: string[]): Promise<{ html: string; page: Document }[]> {
  const read = (text: string, path: string): Promise<Document> =>
    readPage({ text, file: path, path, readFile: () => undefined });
  const site = seededSite(30, 10);
  const seeded = async (pages: string[] = []): Promise<string> =>
    toHtml((await read(pages.join('\n'), 'page.md')).tree);
  const texts =
    files.length === 2
      ? files.map((file) => readFileSync(file, 'utf8'))
      : [await seeded(site[0]), await seeded(site[9])];
  return Promise.all(texts.map(async (html) => ({ html, page: await read(html, 'page.html') })));
}

export async function benchDiff(files: string[]): Promise<void> {
  const folder = installPeer('htmldiff', ['node-htmldiff@0.9']);
  const htmldiff: (old: string, now: string) => string = createRequire(join(folder, 'package.json'))('node-htmldiff');
  const [old, now] = await inputs(files);
  if (!old || !now) return;
  const tenfold = ({ tree }: Document): Document => ({
    tree: { ...tree, children: Array.from({ length: 10 }, () => cloneTree(tree).children).flat() },
  });
  const [oldTenfold, newTenfold] = [tenfold(old.page), tenfold(now.page)];
  const tasks = [
    () => htmldiff(old.html, now.html),
    () => diffPages(old.page, now.page),
    () => diffPages(oldTenfold, newTenfold),
  ];
  const times = tasks.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      task();
      times[index]?.push(performance.now() - start);
    }
  }
  const [theirs = 0, ours = 0, large = 0] = times.map(median);
  printTable(`A diff of ${Math.round(old.html.length / 1000)} kB to ${Math.round(now.html.length / 1000)} kB`, [
    ['', 'time (ms)', 'ratio'],
    [`node-htmldiff ${versionOf(folder, 'node-htmldiff')}`, theirs, ''],
    ['docproof', ours, `${(ours / theirs).toFixed(2)} of node-htmldiff`],
    ['docproof, ten times the page', large, `${(large / ours).toFixed(1)} times one page`],
  ]);
}
