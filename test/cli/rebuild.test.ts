import {
  appendFileSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  symlinkSync,
  utimesSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { seededSite, writeSite } from '../../bench/seeded-site.ts';
import { filesBelow, removeTree, writeAtomically } from '../../src/core/files.ts';
import { editedSite } from '../support/edits.ts';
import { fewOrAll } from '../support/extent.ts';
import { built, docproof, folderWith, read, snapshot, startDocproof, writeFiles } from '../support/project.ts';

const warm = ['--no-playground', '--cache-dir', 'warm'];
const listing = (root) => readdirSync(root, { recursive: true }).sort();
const timesIn = (root) => new Map(filesBelow(root).map((path) => [path, lstatSync(join(root, path)).mtimeMs]));
const seeded = (pages, versions) => {
  const cwd = folderWith();
  return { cwd, page: writeSite(seededSite(pages, versions), (version) => join(cwd, `content/v${version}`)) };
};

/** Builds from nothing but the results that checks have recorded. */
async function buildCold(cwd, flags = []) {
  for (const name of ['cold', 'cold-cache']) removeTree(join(cwd, name));
  if (existsSync(join(cwd, 'warm/results')))
    cpSync(join(cwd, 'warm/results'), join(cwd, 'cold-cache/results'), { recursive: true });
  return docproof(['build', '--no-playground', '--cache-dir', 'cold-cache', '--out', 'cold', ...flags], { cwd });
}

const damages = {
  'overwrite, keeping the size and the time of'(file) {
    const { size, atime, mtimeMs } = lstatSync(file);
    writeFileSync(file, '#'.repeat(size));
    utimesSync(file, atime, mtimeMs / 1000);
  },
  delete: removeTree,
  'put a folder in place of'(file) {
    removeTree(file);
    writeFiles(file, { 'inner/stray.txt': 'x' });
  },
  'put a link in place of'(file, cwd) {
    removeTree(file);
    symlinkSync(join(cwd, 'content/docproof.json'), file);
  },
  'leave things beside'(file) {
    writeFileSync(`${file}.bak`, 'x');
    mkdirSync(`${file}.d`);
  },
};

test.each(fewOrAll([1], [1, 2]))(
  'after any edit a rebuild equals a cold build, and leaves the rest alone, with seed %i',
  async (seed) => {
    const cwd = folderWith();
    const dist = join(cwd, 'dist');
    const { pick, kinds, apply } = editedSite(cwd, seed);
    const flags = ['--keep-going'];
    const steps = {
      ...Object.fromEntries(kinds.map((kind) => [kind, () => apply(kind)])),
      check: async () => (await docproof(['check', '--cache-dir', 'warm'], { cwd })).stdout.split('\n').at(-2),
      'change the base': () => `${flags.push('--base', '/docs/')}`,
      'lose the cache': () => removeTree(join(cwd, 'warm')),
      'damage the output'() {
        const files = filesBelow(dist).filter((path) => path !== '.docproof');
        return Object.entries(damages).map(([name, damage], index) => {
          const path = pick(files.filter((_, at) => at % 5 === index));
          damage(join(dist, path), cwd);
          damaged.add(path);
          return `${name} ${path}`;
        });
      },
    };
    const damaged = new Set();
    const left = fewOrAll(['add to', 'rename', 'check', 'damage the output'], Object.keys(steps));
    const history = [];
    await docproof(['build', ...warm, ...flags], { cwd });
    // Each kind of step comes once, in a seeded order.
    while (left.length > 0) {
      const [before, times] = [snapshot(dist), timesIn(dist)];
      const [kind] = left.splice(left.indexOf(pick(left)), 1);
      damaged.clear();
      history.push(`${kind}: ${await steps[kind]()}`);
      const [rebuild, cold] = await Promise.all([
        docproof(['build', ...warm, ...flags], { cwd }),
        buildCold(cwd, flags),
      ]);
      const [after, story] = [snapshot(dist), history.join('\n')];
      expect(rebuild.stdout, story).toMatch(/^Built /);
      expect([rebuild.status, rebuild.stderr], story).toEqual([cold.status, cold.stderr]);
      expect(after, story).toEqual(snapshot(join(cwd, 'cold')));
      expect(listing(dist), story).toEqual(listing(join(cwd, 'cold')));
      const touched = [...timesIn(dist)].filter(
        ([path, time]) => after[path] === before[path] && time !== times.get(path),
      );
      expect(
        touched.filter(([path]) => !damaged.has(path)),
        story,
      ).toEqual([]);
    }
    expect(readdirSync(cwd).filter((name) => name.startsWith('.docproof'))).toEqual([]);
  },
);

test('a page or a file that is saved again with its size and time unchanged is read again', async () => {
  const cwd = folderWith();
  const buildWith = async (text) => {
    for (const path of ['content/a.md', 'content/b.txt'])
      utimesSync(join(writeFiles(cwd, { [path]: text }), path), 1000, 1000);
    // Only a file that has lain still for a while is known by its times.
    await sleep(2600);
    return (await built(cwd, warm)).dist;
  };
  await buildWith('one');
  const dist = await buildWith('two');
  expect([read(dist, 'a/index.html'), read(dist, 'b.txt')]).toEqual([expect.stringContaining('<p>two</p>'), 'two']);
});

test('on a site for several threads, their number changes nothing, and an edit touches no other page', async () => {
  const { cwd, page } = seeded(100, 4);
  const { dist } = await built(cwd, [...warm, '--jobs', '4']);
  const times = timesIn(dist);
  const changed = () => [...timesIn(dist)].flatMap(([path, time]) => (times.get(path) === time ? [] : path));
  appendFileSync(page, '\nOne more sentence.\n');
  await built(cwd, warm);
  expect(changed()).toContain('page-0/index.html');
  expect(changed().filter((path) => /page-[1-9]/.test(path))).toEqual([]);

  // A title is in every sidebar of its version: too many changes to make one by one.
  writeFileSync(page, read(page).replace('title: ', 'title: New '));
  await built(cwd, warm);
  expect(changed().length).toBeGreaterThan(280);
  expect(changed().filter((path) => /^v1\/page-[1-9]/.test(path))).toEqual([]);
  await buildCold(cwd, ['--jobs', '1']);
  expect(snapshot(dist)).toEqual(snapshot(join(cwd, 'cold')));
});

test('a rebuild that is killed as it begins to change the site leaves the old one or the new', async () => {
  const { cwd, page } = seeded(12, 3);
  const { dist } = await built(cwd, warm);
  for (const folder of fewOrAll(['dist'], ['.', 'dist', 'dist/page-0'])) {
    const old = snapshot(dist);
    appendFileSync(page, `\nAn edit, and a kill when ${folder} changes.\n`);
    await buildCold(cwd);
    const { child, done } = startDocproof(['build', ...warm], { cwd });
    const watcher = watch(join(cwd, folder), () => child.kill('SIGKILL'));
    await done;
    watcher.close();
    // The process that moves the files outlives the build, and may still be at work.
    await expect.poll(() => snapshot(dist)).toBeOneOf([old, snapshot(join(cwd, 'cold'))]);
    await built(cwd, warm);
    expect(snapshot(dist)).toEqual(snapshot(join(cwd, 'cold')));
  }
  expect(readdirSync(cwd).filter((name) => name.startsWith('.docproof'))).toEqual([]);
});

test('a build that stops for an error while the search is being indexed says only that', async () => {
  const { cwd } = seeded(60, 2);
  writeFiles(cwd, { 'content/v2/status.md': 'x' });
  const { status, stderr } = await docproof(['build', ...warm], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^content\/v2\/status.md:1:1: error.*\n.*\nThe site was not built: 1 error.*\n$/);
});

test('if Pagefind dies, the build says what it said, and stops', async () => {
  const cwd = folderWith({ 'content/a.md': 'x' });
  const PAGEFIND_BINARY_PATH = join(cwd, 'pagefind');
  writeAtomically(PAGEFIND_BINARY_PATH, '#!/bin/sh\nhead -c 1 >/dev/null; echo out of memory >&2', 0o755);
  const env = { PAGEFIND_BINARY_PATH, PAGEFIND_EXTENDED_BINARY_PATH: PAGEFIND_BINARY_PATH };
  expect(await docproof(['build', ...warm], { cwd, env })).toMatchObject({
    status: 2,
    stderr: 'docproof: Pagefind could not index the site: out of memory\n',
  });
  expect(existsSync(join(cwd, 'dist'))).toBe(false);
});
