import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow } from '../../src/core/files.ts';
import { page } from '../support/pages.ts';
import { plantMisspellings } from '../support/planted.ts';
import { read } from '../support/project.ts';
import { goDocs, wild } from './pages.ts';

/** Few words could suppress anything, so only those that speak of errors, age or omission are drawn. */
const tempting =
  /error|compil|build|illegal|invalid|wrong|\bold|before|previous|legacy|deprecated|\bv\d|omit|differ|错误/i;

test('a misspelt name of the project never passes under the words of real pages', async () => {
  const [sentences, comments] = [new Set(), new Set()];
  for (const root of [wild, join(goDocs, 'tutorials')]) {
    for (const path of filesBelow(root).filter((each) => each.endsWith('.md'))) {
      const { blocks = [] } = await page(read(root, path)).catch(() => ({}));
      for (const { prose, proseAfter, heading, text } of blocks) {
        // Plain text is given back as Markdown, so it must start no markup.
        for (const words of [prose.split('\n').at(-1), proseAfter.split('\n')[0], `## ${heading}`])
          if (/^(## )?[\p{L}]/u.test(words) && !/[<{]/.test(words) && tempting.test(words)) sentences.add(words);
        for (const [comment] of text.matchAll(/(?<=(?:^|\s)\/\/ ).*/gm))
          if (tempting.test(comment)) comments.add(comment);
      }
    }
  }
  const planted = await plantMisspellings({ sentences: [...sentences], comments: [...comments] }, 520);
  const failed = planted.filter(({ status }) => status === 'failed');
  console.log(
    `${sentences.size} paragraphs, ${comments.size} comments: ${failed.length} of ${planted.length} plants fail`,
  );
  expect(planted.filter(({ status }) => status !== 'failed' && status !== 'unchecked')).toEqual([]);
  expect(failed.length).toBeGreaterThan(0.8 * planted.length);
});
