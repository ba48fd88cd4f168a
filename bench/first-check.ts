import { join, resolve } from 'node:path';
import { removeTree } from '../src/core/files.ts';
import { docproof, measure, median, printTable } from './measure.ts';
import { benchRoot } from './peers.ts';

const rounds = 3;

/** Vets a Go library with an empty build cache, and then checks its docs with that cache and an empty one of docproof's. */
export async function benchFirstCheck([folder]: string[]): Promise<void> {
  if (!folder) throw new Error('Name the folder of a Go library: npm run bench -- first-check FOLDER');
  const [cwd, caches] = [resolve(folder), join(benchRoot, 'first-check')];
  const env = { GOCACHE: join(caches, 'go-build'), DOCPROOF_CACHE_DIR: join(caches, 'docproof') };
  // Docs with mistakes exit 1, so it is the count that must be there.
  const check = ['sh', '-c', '"$@" | grep "^Examples: [1-9]"', 'sh', ...docproof, 'check'];
  const commands = [['go', 'vet', './...'], check, check];
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    removeTree(caches);
    for (const [index, command] of commands.entries()) times[index]?.push((await measure(command, cwd, env)).seconds);
  }
  const [vet = 0, first = 0, second = 0] = times.map(median);
  printTable('The first check of a library', [
    ['', 'time (s)', '÷ go vet'],
    ['go vet ./..., cold', vet, 1],
    ['the first docproof check', first, first / vet],
    ['the second', second, second / vet],
  ]);
}
