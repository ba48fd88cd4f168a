import { expect, test } from 'vitest';
import { diffPages } from '../../src/diff/diff-pages.ts';
import { visiblePage } from '../../src/page/visible.ts';
import { page } from '../support/pages.ts';
import { fence } from '../support/project.ts';

/** For each change: its details, and then what went and what came. */
async function marksOf(old, now) {
  const { changes } = diffPages(visiblePage(await page(old)), visiblePage(await page(now)));
  const marks = ({ pieces }) =>
    pieces.flatMap(({ type, text }) => ({ same: [], added: `+${text}`, removed: `-${text}` })[type]);
  return changes.map((change) => [...change.details, ...marks(change)]);
}

const [one, two, three] = [
  'The cache keeps each *answer* for ten minutes.',
  'Then it asks the server again.',
  'Errors are never kept.',
];

test.each([
  ['a split', `${one} ${two}`, `${one}\n\n${two}`, [['paragraph split', '- ', '+\n']]],
  [
    'a join',
    `${one}\n\n${two}\n\n${three}`,
    `${one} ${two} ${three}`,
    [['paragraphs joined', '-\n', '+ ', '-\n', '+ ']],
  ],
  [
    'a split with an edit',
    `${one} ${two}`,
    `${one.replace('ten', 'two')}\n\n${two}`,
    [['paragraph split', '-ten', '+two', '- ', '+\n']],
  ],
  ['a new paragraph', one, `${one.replace('ten', 'two')}\n\n${two}`, [['-ten', '+two'], [`+${two}`]]],
  [
    'what cannot be seen in prose',
    'Use 10&nbsp;MB of soft&shy;ware, cafe\u0301.',
    'Use 10 MB of\u200b software, café.',
    [],
  ],
  [
    'what cannot be seen in code',
    fence('go', 'x := f(1, 2)'),
    fence('go', 'x := f(1,\u00a02)'),
    [['no-break space added', '- ', '+\u00a0']],
  ],
  [
    'what cannot be seen beside an edit',
    'Use 10&nbsp;MB of disk for the cache.',
    'Use 10 MB of disk for the log.',
    [['no-break space removed', '-\u00a0', '+ ', '-cache', '+log']],
  ],
  ['a word of Thai', 'ติดตั้งคอมไพเลอร์ก่อนเริ่มเขียน', 'ติดตั้งคอมไพเลอร์หลังเริ่มเขียน', [['-ก่อน', '+หลัง']]],
  ['a callout in another syntax', `:::tip\n${one}\n:::`, `> [!TIP]\n> ${one}`, []],
  [
    'a word in a tab',
    `=== "A"\n    ${one}\n=== "B"\n    ${two}`,
    `=== "A"\n    ${one}\n=== "B"\n    ${two.replace('asks', 'tries')}`,
    [['-asks', '+tries']],
  ],
])('marks %s', async (_, old, now, expected) => {
  expect(await marksOf(old, now)).toEqual(expected);
});

test('a fold is open, so that its change shows', async () => {
  const [old, now] = [await page(`??? note\n    ${one}`), await page(`??? note\n    ${one} ${two}`)];
  expect(diffPages(visiblePage(old), visiblePage(now)).tree.children[0]).toMatchObject({
    tagName: 'details',
    properties: { open: true },
  });
});
