import { join } from 'node:path';
import { launchChromium, serve } from '../scripts/browser.ts';
import { sum } from '../src/core/collections.ts';
import { removeTree, writeWithFolders } from '../src/core/files.ts';
import { docproof, measure, median, printTable } from './measure.ts';
import { benchRoot } from './peers.ts';

const rounds = 9;

const program = (greeting: string): string => `package main

import (
\t"fmt"
\t"sort"
)

func main() {
\tnumbers := []int{3, 1, 2}
\tsort.Ints(numbers)
\tfmt.Println("${greeting}", numbers)
}
`;

export async function benchPlayground(): Promise<void> {
  const cwd = join(benchRoot, 'playground');
  removeTree(cwd);
  writeWithFolders(join(cwd, 'content/index.md'), `# Bench\n\n\`\`\`go\n${program('first')}\`\`\`\n`);
  await measure([...docproof, 'build'], cwd);
  const runNatively = async (greeting: string): Promise<number> => {
    writeWithFolders(join(cwd, 'native/main.go'), program(greeting));
    return (await measure(['go', 'run', 'main.go'], join(cwd, 'native'))).seconds;
  };
  const [server, browser] = await Promise.all([serve(join(cwd, 'dist')), launchChromium()]);
  const page = await browser.newPage();
  await page.goto(server.url);
  /** Timed in the page, from the press to the exit status. */
  const runInBrowser = (greeting: string): Promise<number> =>
    page.evaluate(async (expected) => {
      const start = performance.now();
      document.querySelector<HTMLElement>('.run')?.click();
      const isDone = (): boolean =>
        /Exit status 0/.test(document.querySelector('.play-status')?.textContent ?? '') &&
        (document.querySelector('.play-output')?.textContent ?? '').includes(expected);
      while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 5));
      return (performance.now() - start) / 1000;
    }, greeting);

  server.requests.length = 0;
  const first = await runInBrowser('first');
  const transferred = sum(server.requests.map(({ bytes }) => bytes)) / 1e6;
  await runNatively('first');
  await page.getByRole('button', { name: 'Edit' }).click();
  const [inBrowser, native]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    const greeting = `edit ${Date.now()}`;
    await page.locator('.cm-content').fill(program(greeting));
    inBrowser.push(await runInBrowser(greeting));
    // The browser goes on optimising in the background, which would slow the native run.
    await page.waitForTimeout(1500);
    native.push(await runNatively(greeting));
  }
  await browser.close();
  server.close();
  printTable('Run in Chromium', [
    ['', 'figure'],
    ['first Run: transferred (MB)', transferred],
    ['first Run, from loopback (s)', first],
    ['Run after the first edit (s)', inBrowser[0] ?? 0],
    ['Run after an edit, median (s)', median(inBrowser)],
    ['native go run of the same edit, median (s)', median(native)],
    ['browser ÷ native', median(inBrowser) / median(native)],
  ]);
}
