import { createRequire } from 'node:module';
import { afterAll, afterEach, expect } from 'vitest';
import { launchChromium, serve } from '../../scripts/browser.ts';

// Optimising Go's compiler in the background costs more than all its runs on a page, and each test starts afresh.
// No name resolves, so that not even a faulty link leaves the machine.
const browser = await launchChromium([
  '--js-flags=--liftoff-only',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
]);
const servers = [];
let complaints = [];

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const found = complaints;
  complaints = [];
  expect(found).toEqual([]);
});

afterAll(async () => {
  await browser.close();
  for (const server of servers) server.close();
});

export async function host(folder, base) {
  servers.push(await serve(folder, base));
  return servers.at(-1);
}

/** Opens a URL. A script error, or a request that leaves the site, fails the test. */
export async function open(url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1400, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(45_000);
  context.on('request', (request) => {
    if (!/^(data|blob):/.test(request.url()) && new URL(request.url()).origin !== new URL(url).origin) {
      complaints.push(`request to ${request.url()}`);
    }
  });
  context.on('weberror', (error) => complaints.push(error.error().message));
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

const axeScript = createRequire(import.meta.resolve('@axe-core/playwright')).resolve('axe-core/axe.min.js');

/**
 * What all of axe's default rules find. Its Playwright wrapper would load it again for each run, in two windows, and
 * describe every element that passes, which takes longer than the rules do.
 */
export async function violationsIn(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.addScriptTag({ path: axeScript });
  return page.evaluate(async () => (await window.axe.run({ resultTypes: ['violations'] })).violations);
}

export const textIn = (scope, selector) =>
  expect.poll(() =>
    scope
      .locator(selector)
      .allInnerTexts()
      .then((texts) => texts.join('\n')),
  );
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());
