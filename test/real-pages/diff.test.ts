import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diffPages } from '../../src/diff/diff-pages.ts';
import { renderView } from '../../src/diff/view/render-view.ts';
import { loadSite } from '../../src/load/load-site.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { readSingleFile } from '../../src/load/single-file.ts';
import { traceLineages } from '../../src/load/versions/lineage.ts';
import { noiseOf, reconstruct } from '../support/marked.ts';
import { filesIn, goDocs } from './pages.ts';

const store = new PageStore();
const history = await Promise.all(filesIn('history').map(async (file) => (await readSingleFile(file, store)).content));
const edits = history.slice(1).map((after, index) => [history[index], after]);

function expectBothReadings([before, after]) {
  const { actual, expected } = reconstruct(before, after, renderView(diffPages(before, after), { old: 'a', now: 'b' }));
  expect(actual).toEqual(expected);
}

test('every real edit reads as both its pages', () => {
  expect(edits.length).toBeGreaterThan(0);
  edits.forEach(expectBothReadings);
});

test('so does every pair of versions of every page', async () => {
  const { versions } = await loadSite(join(goDocs, 'releases'), store);
  const lineages = [...new Set(traceLineages(versions).values())].map((lineage) =>
    [...lineage.values()].map(({ content }) => content),
  );
  const pairs = lineages.flatMap((pages) =>
    pages.flatMap((before, index) => pages.slice(index + 1).map((after) => [before, after])),
  );
  expect(pairs.length).toBeGreaterThan(0);
  pairs.forEach(expectBothReadings);
});

test('real edits are marked almost minimally, in far fewer runs', () => {
  const sizes = edits.map(([before, after]) => noiseOf(before, after, diffPages(before, after).tree));
  const ratio = (measure) =>
    sizes.reduce((sum, { ours }) => sum + ours[measure], 0) /
    sizes.reduce((sum, { minimal }) => sum + minimal[measure], 0);
  console.log(`Against a minimal word diff: text ${ratio('characters').toFixed(2)}, runs ${ratio('runs').toFixed(2)}`);
  expect(ratio('characters')).toBeLessThanOrEqual(1.25);
  expect(ratio('runs')).toBeLessThan(0.5);
});
