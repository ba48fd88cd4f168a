import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchChromium, serve } from '../../scripts/browser.ts';
import { loadSite } from '../../src/load/load-site.ts';
import { PageStore } from '../../src/load/pages/page-store.ts';
import { built, folderWith } from '../support/project.ts';
import { goDocs } from './pages.ts';

test.each(['releases', 'tutorials'])(
  '%s builds with all the text that Chromium reads in its sources, and fits a phone',
  async (name) => {
    const dir = join(goDocs, name);
    const [server, browser] = [
      await serve((await built(folderWith(), [dir, '--no-playground'])).dist),
      await launchChromium(),
    ];
    const tab = await browser.newPage({ viewport: { width: 360, height: 700 } });
    for (const { id, pages } of (await loadSite(dir, new PageStore())).versions) {
      for (const { path, source, content } of pages.values()) {
        await tab.goto(`${server.url}${id && `${id}/`}${path}/`);
        expect(await tab.evaluate(() => document.documentElement.scrollWidth), source.label).toBe(360);
        if (content.format !== 'html') continue;
        const [shown, written] = await tab.evaluate((html) => {
          const article = document.querySelector('article');
          for (const added of article.querySelectorAll(
            'h1:first-child, .subtitle, .outline-folded, .example-head, .example-state, .since',
          ))
            added.remove();
          const original = new DOMParser().parseFromString(html.replace(/\{\{"(.*?)"\}\}/g, '$1'), 'text/html').body;
          return [article, original].map(({ textContent }) => textContent.replace(/\s+/g, ''));
        }, source.read().toString());
        expect(shown, source.label).toBe(written);
      }
    }
    await browser.close();
    server.close();
  },
);
