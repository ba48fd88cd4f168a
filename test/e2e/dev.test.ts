import { expect, onTestFinished, test } from 'vitest';
import { astroProject, freePort, startAstro } from '../support/astro-project.ts';
import { fewOrAll } from '../support/extent.ts';
import { header, startDocproof, writeFiles } from '../support/project.ts';
import { open, textIn } from './support.ts';

const page = (text) => `${header({ Title: 'A', Template: true })}${text} {{file "n.txt"}}`;
const config =
  "{ base: '/b', devToolbar: { enabled: false }, integrations: [docproof({ prefix: 'docs', playground: false })] }";

const ofAstro = ['astro dev', '/b/docs/', (port, cwd) => startAstro(['dev', '--port', port, '--ignore-lock'], { cwd })];
const own = ['docproof dev', '/', (port, cwd) => startDocproof(['dev', '--port', port, '--no-playground'], { cwd })];

test.each(fewOrAll([own], [own, ofAstro]))(
  '%s shows edits, and a broken page as an overlay',
  async (_, root, launch) => {
    const cwd = astroProject(config, {
      'content/v1/c++.md': page('first'),
      'content/v1/n.txt': 'one',
      'src/pages/index.astro': '<h1>Ours</h1>',
    });
    const port = await freePort();
    const { child, done } = launch(String(port), cwd);
    onTestFinished(async () => {
      child.kill('SIGINT');
      await done;
    });
    const url = `http://localhost:${port}${root}`;
    const statusOf = (path) =>
      fetch(url + path, { headers: { accept: 'text/html' } }).then(({ status }) => status, String);
    await expect.poll(() => statusOf('v1/c++/'), { timeout: 180_000 }).toBe(200);
    expect(await statusOf('nothing/')).toBe(404);

    const tab = await open(`${url}v1/c++/`);
    await tab.waitForLoadState('networkidle');
    const shows = (selector) => expect.poll(() => tab.locator(selector).allInnerTexts().then(String, String));
    const edit = async (files) => {
      await tab.waitForLoadState('networkidle');
      writeFiles(cwd, files);
    };
    await edit({ 'content/v1/c++.md': page('second') });
    await shows('article p').toBe('second one');
    await edit({ 'content/v1/n.txt': 'two' });
    await shows('article p').toBe('second two');
    await edit({ 'content/docproof.json': { title: 'Renamed' }, 'content/v1/new.md': '# Fresh' });
    await shows('.brand, .sidebar li').toMatch(/Renamed.*Fresh/);
    await edit({ 'content/v1/c++.md': '<!--{"Title": "A",}-->' });
    await shows('.overlay').toContain('c++.md:1:18: error: the header has a trailing comma');
    await edit({ 'content/v1/c++.md': page('mended') });
    await shows('article p, .overlay').toBe('mended two');
    await tab.getByRole('button', { name: 'Search' }).click();
    await tab.getByRole('searchbox').fill('mended');
    await textIn(tab, '.search li').toContain('mended two');
  },
);
