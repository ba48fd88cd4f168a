import fc from 'fast-check';
import { toHtml } from 'hast-util-to-html';
import { parseFragment, serialize } from 'parse5';
import { expect, test } from 'vitest';
import { elementsIn } from '../../src/core/tree.ts';
import { diffPages } from '../../src/diff/diff-pages.ts';
import { renderView } from '../../src/diff/view/render-view.ts';
import { fewOrAll } from '../support/extent.ts';
import { reconstruct } from '../support/marked.ts';
import { htmlPage } from '../support/pages.ts';

const plain = [
  'go',
  'module',
  'package',
  'build',
  'test',
  'the',
  'import',
  'path',
  'cache',
  'binary',
  '.',
  ',',
  '(x)',
  '包',
  '&lt;',
];
const word = fc.constantFrom(
  ...plain,
  '<b>bold text</b>',
  '<a id="a" href="/a">a link</a>',
  '<a href="/b"><i>a</i> link</a>',
  '<code>go vet</code>',
  '<br>',
  '<img src="x.png">',
  'un<i>broken</i>',
);
const words = fc.array(word, { minLength: 1, maxLength: 14, size: 'max' });
const wrappers = {
  quote: '<blockquote>$</blockquote>',
  ul: '<ul><li>$</li></ul>',
  ol: '<ol><li>$</li></ol>',
  dl: '<dl><dd>$</dd></dl>',
  cell: '<table><tbody><tr><td>$</td><td>end</td></tr></tbody></table>',
  div: '<div>$</div>',
};
const block = fc.record({
  tag: fc.constantFrom('p', 'p', 'p', 'h2', 'h3', 'pre', 'div'),
  words,
  within: fc.array(fc.constantFrom(...Object.keys(wrappers)), { maxLength: 2 }),
});

/** Neighbours with the same wrapper share a list or table. */
function toPage(blocks) {
  const html = blocks.map(({ tag, words, within }) => {
    const text =
      tag === 'pre' ? words.map((each, index) => each + (index % 3 === 2 ? '\n' : ' ')).join('') : words.join(' ');
    return within.reduce((inner, name) => wrappers[name].replace('$', () => inner), `<${tag}>${text}</${tag}>`);
  });
  return htmlPage(
    `<!-- Title -->${html.join('').replace(/<\/(ul|ol|dl|blockquote)><\1>|<\/tbody><\/table><table><tbody>/g, '')}`,
  );
}

const operation = fc.record({
  kind: fc.constantFrom('insert', 'delete', 'edit', 'move', 'nest', 'unnest'),
  at: fc.nat(),
  to: fc.nat(),
  block,
  word,
});

function apply(blocks, { kind, at, to, block, word }) {
  const index = at % Math.max(1, blocks.length);
  const own = blocks[index];
  if (kind === 'insert' || !own) return blocks.toSpliced(index, 0, block);
  if (kind === 'delete') return blocks.toSpliced(index, 1);
  if (kind === 'move') return blocks.toSpliced(index, 1).toSpliced(to % blocks.length, 0, own);
  if (kind === 'edit') {
    return blocks.with(index, { ...own, words: own.words.toSpliced(to % own.words.length, at % 2, word) });
  }
  return blocks.with(index, {
    ...own,
    within: kind === 'nest' ? [...own.within, ...block.within] : own.within.slice(1),
  });
}

const allowedChildren = {
  ul: /^li$/,
  ol: /^li$/,
  dl: /^d[td]$/,
  tbody: /^tr$/,
  tr: /^t[dh]$/,
  table: /^t(head|body)$/,
};
const requiredParents = { li: /^[uo]l$/, dd: /^dl$/, tr: /^t(head|body)$/, td: /^tr$/ };

function expectValidHtml(root) {
  const ids = elementsIn(root).flatMap(({ properties }) => properties.id ?? []);
  expect(ids).toEqual([...new Set(ids)]);
  for (const parent of [root, ...elementsIn(root)]) {
    for (const child of parent.children.filter(({ type }) => type === 'element')) {
      expect(child.tagName).toMatch(allowedChildren[parent.tagName] ?? /./);
      expect(parent.tagName).toMatch(requiredParents[child.tagName] ?? /./);
    }
  }
  // A parser that had to repair the nesting would give other tags back.
  const tagsOf = (html) => html.match(/<\/?\w+/g);
  expect(tagsOf(serialize(parseFragment(toHtml(root))))).toEqual(tagsOf(toHtml(root)));
}

test('after any edits the diff reads as both pages, is valid HTML and repeats', async () => {
  const holds = async (blocks, operations) => {
    const [before, after] = [await toPage(blocks), await toPage(operations.reduce(apply, blocks))];
    const untouched = JSON.stringify([before, after]);
    const diff = diffPages(before, after);
    const view = renderView(diff, { old: 'a', now: 'b' });
    for (const tree of [diff.tree, view]) {
      const { actual, expected } = reconstruct(before, after, tree);
      expect(actual).toEqual(expected);
    }
    expectValidHtml(view);
    expect(diffPages(before, after)).toEqual(diff);
    expect(diffPages(after, after).changes).toEqual([]);
    expect(JSON.stringify([before, after])).toBe(untouched);
  };
  const blocks = fc.array(block, { maxLength: 14, size: 'max' });
  await fc.assert(fc.asyncProperty(blocks, fc.array(operation, { maxLength: 7 }), holds), {
    seed: 20_120_328,
    numRuns: fewOrAll(100, 1000),
  });
});
