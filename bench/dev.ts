import { spawn } from 'node:child_process';
import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from '../scripts/browser.ts';
import { removeTree } from '../src/core/files.ts';
import { packagePath } from '../src/core/package.ts';
import { docproof, measure, median, printTable } from './measure.ts';
import { benchRoot } from './peers.ts';
import { seededSite, writeSite } from './seeded-site.ts';

const rounds = 7;

/** The time from saving a page to reading the edit in Chromium. */
async function latency(cwd: string, file: string, path: string): Promise<number> {
  // A build first, so that the playground is ready and counts.
  await measure([...docproof, 'build'], cwd);
  const [program = '', ...args] = docproof;
  const server = spawn(program, [...args, 'dev'], { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const url = await new Promise<string>((resolve) =>
    server.stdout.on('data', (text) => resolve(/http\S+/.exec(String(text))?.[0] ?? '')),
  );
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(url + path);
  await page.locator('.run').first().waitFor();
  const times: number[] = [];
  for (let round = 0; round < rounds; round++) {
    await page.waitForLoadState('networkidle');
    const start = performance.now();
    appendFileSync(file, `\nEdit number ${round}.\n`);
    await page.waitForFunction((text) => document.body?.textContent?.includes(text), `Edit number ${round}.`, {
      polling: 10,
    });
    times.push((performance.now() - start) / 1000);
  }
  await browser.close();
  server.kill('SIGINT');
  return median(times);
}

export async function benchDev(): Promise<void> {
  const [bundled = '', seeded = ''] = ['dev-bundled', 'dev-seeded'].map((name) => join(benchRoot, name));
  for (const folder of [bundled, seeded]) removeTree(folder);
  cpSync(packagePath('content'), join(bundled, 'content'), { recursive: true });
  const seededPage = writeSite(seededSite(100, 10), (version) => join(seeded, `content/v${version}`));
  printTable('From saving a page to seeing it', [
    ['', 'time (s)'],
    [
      'the bundled site',
      await latency(bundled, join(bundled, 'content/go1.26/guide/first-project.md'), 'guide/first-project/'),
    ],
    ['100 pages in 10 versions', await latency(seeded, seededPage, 'page-0/')],
  ]);
}
