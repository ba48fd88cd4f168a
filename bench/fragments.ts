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

/** Checks a README of fragments, with the docproof.json beside it, and ten such pages, which share no text. Further words are flags of `check`. */
export async function benchFragments([file, ...flags]: string[]): Promise<void> {
  const cwd = join(benchRoot, 'fragments');
  const text = file ? readFileSync(file, 'utf8') : seededReadme();
  const config = join(dirname(file ?? cwd), 'docproof.json');
  const sizes = [1, 10];
  for (const size of sizes) removeTree(join(cwd, `x${size}`));
  for (const size of sizes) {
    // One page may not be so long. Each copy has other comments, so that nothing is shared between them.
    for (let copy = 0; copy < size; copy++)
      writeWithFolders(join(cwd, `x${size}/${copy}.md`), text.replace(/^```go$/gm, `$&\n// Copy ${copy}.`));
    writeWithFolders(join(cwd, `x${size}/docproof.json`), existsSync(config) ? readFileSync(config) : '{}');
  }
  const times = sizes.map((): number[] => []);
  // The first round only warms Go's cache. A page with mistakes exits 1, so it is the count that must be there.
  for (let round = 0; round <= rounds; round++) {
    for (const [index, size] of sizes.entries()) {
      removeTree(join(cwd, 'cache/pages'));
      const check = [...docproof, 'check', `x${size}`, '--no-cache', '--cache-dir', 'cache', ...flags];
      times[index]?.push((await measure(['sh', '-c', '"$@" | grep "^Examples: [1-9]"', 'sh', ...check], cwd)).seconds);
    }
  }
  const [one = 0, ten = 0] = times.map((each) => median(each.slice(1)));
  printTable('Checking fragments', [
    ['', 'time (s)', '÷ the page'],
    ['the page', one, 1],
    ['ten times the blocks', ten, ten / one],
  ]);
}
