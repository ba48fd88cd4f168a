import { existsSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow } from '../../src/core/files.ts';
import { installedVersion, packagePath, unbundled } from '../../src/core/package.ts';
import { docproof, folderWith, read } from '../support/project.ts';

const hash = (digit) => digit.repeat(32);

function age(path, days) {
  const then = new Date(Date.now() - days * 86_400_000);
  utimesSync(path, then, then);
}

test('once a day, the cache drops what was used longest ago, and nothing that is not its own', async () => {
  const daysUnused = {
    [`pages/${hash('a')}`]: 9,
    [`libraries/fetched/${hash('b')}/mod/x.go`]: 8,
    [`go-build/cc/${hash('c')}-d`]: 7,
    [`results/${hash('d')}/${hash('d')}`]: 2,
    [`pages/${hash('e')}`]: 0,
    'pages/notes.md': 99,
    '.pruned': 0,
  };
  const cache = folderWith(Object.fromEntries(Object.keys(daysUnused).map((path) => [path, 'x'.repeat(100_000)])));
  for (const [path, days] of Object.entries(daysUnused)) {
    const names = path.split('/');
    for (let depth = names.length; depth > 0; depth--) age(join(cache, ...names.slice(0, depth)), days);
  }
  const anyCommand = (limit) =>
    docproof(['init', '--cache-dir', cache], { cwd: folderWith(), env: { DOCPROOF_CACHE_LIMIT: limit } });
  const left = () => Object.keys(daysUnused).filter((path) => existsSync(join(cache, path)));
  await anyCommand('250KiB');
  expect(left()).toEqual(Object.keys(daysUnused));
  age(join(cache, '.pruned'), 2);
  await anyCommand('250KiB');
  expect(left()).toEqual(Object.keys(daysUnused).slice(3));
  expect(readdirSync(join(cache, 'libraries/fetched'))).toEqual([]);
  age(join(cache, '.pruned'), 2);
  await anyCommand('1KiB');
  expect(filesBelow(cache)).toEqual(['.pruned', `pages/${hash('e')}`, 'pages/notes.md']);
  expect(await anyCommand('lots')).toMatchObject({ status: 2, stderr: expect.stringContaining('such as 2GiB') });
});

test("the cache's key has the version of each library that is loaded from the install", () => {
  const root = folderWith({
    'node_modules/a/package.json': { version: '1' },
    'node_modules/b/package.json': { version: '1' },
    'node_modules/top/node_modules/b/package.json': { version: '2' },
  });
  const versions = ['a', 'b'].map((name) => installedVersion(name, join(root, 'node_modules/top')));
  expect(versions).toEqual(['1', '2']);
  const forTypes = ['@types/hast', '@types/mdast', 'unified'];
  const { dependencies } = JSON.parse(read(packagePath('package.json')));
  expect(Object.keys(dependencies).sort()).toEqual([...unbundled, ...forTypes].sort());
});
