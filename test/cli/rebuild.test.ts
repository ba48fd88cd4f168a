import { lstatSync, mkdirSync, readdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow, removeTree } from '../../src/core/files.ts';
import { editedSite } from '../support/edits.ts';
import { fewOrAll } from '../support/extent.ts';
import { docproof, folderWith, snapshot, writeFiles } from '../support/project.ts';
import { buildCold, timesIn, warm } from '../support/rebuilds.ts';

const listing = (root) => readdirSync(root, { recursive: true }).sort();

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
