import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { removeTree, writeWithFolders } from '../src/core/files.ts';
import { docproof, measure, median, printTable } from './measure.ts';
import { benchRoot } from './peers.ts';

const rounds = 5;

function seededReadme(): string {
  const block = (index: number): string =>
    `parts := strings.SplitN("a,b,c", ",", ${index})\nsort.Strings(parts)\nfmt.Println(len(parts))`;
  return Array.from(
    { length: 300 },
    (_, index) => `## Part ${index}\n\nSplits a list.\n\n\`\`\`go\n${block(index)}\n\`\`\`\n`,
  ).join('\n');
}

/** Checks a README of fragments, with the docproof.json beside it, and the same README ten times over. */
export async function benchFragments([file]: string[]): Promise<void> {
  const cwd = join(benchRoot, 'fragments');
  const text = file ? readFileSync(file, 'utf8') : seededReadme();
  const config = join(dirname(file ?? cwd), 'docproof.json');
  const sizes = [1, 10];
  for (const size of sizes) {
    writeWithFolders(join(cwd, `x${size}/README.md`), Array(size).fill(text).join('\n'));
    writeWithFolders(join(cwd, `x${size}/docproof.json`), existsSync(config) ? readFileSync(config) : '{}');
  }
  const times = sizes.map((): number[] => []);
  // The first round only warms Go's cache. A page with mistakes exits 1.
  for (let round = 0; round <= rounds; round++) {
    for (const [index, size] of sizes.entries()) {
      removeTree(join(cwd, 'cache/pages'));
      const check = [...docproof, 'check', `x${size}`, '--no-cache', '--cache-dir', 'cache'];
      times[index]?.push((await measure(['sh', '-c', '"$@"; [ $? -le 1 ]', 'sh', ...check], cwd)).seconds);
    }
  }
  const [one = 0, ten = 0] = times.map((each) => median(each.slice(1)));
  printTable('Checking fragments', [
    ['', 'time (s)', '÷ the page'],
    ['the page', one, 1],
    ['ten times the blocks', ten, ten / one],
  ]);
}
