import { createRequire } from 'node:module';
import fc from 'fast-check';
import { EditMap } from 'micromark-util-edit-map';
import { EditMap as LibraryEditMap } from 'published-edit-map';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { listItemHandlers } from '../../src/page/list-items.ts';

// Where docproof does a library's work itself, to be quicker, the library says what is right.

test("the parser loads docproof's edit map, from the source as in the bundle", () => {
  for (const user of ['micromark', 'micromark-core-commonmark']) {
    const { resolve } = createRequire(packagePath(`node_modules/${user}/index.js`));
    expect(resolve('micromark-util-edit-map')).toBe(packagePath('packages/edit-map/index.ts'));
  }
});

test('edits to the events of the parser come out as with its own module', () => {
  const edit = fc.record({
    index: fc.nat(8),
    remove: fc.nat(2),
    add: fc.array(fc.string(), { maxLength: 2 }),
    method: fc.constantFrom('add', 'addBefore'),
  });
  const apply = (map, edits) => {
    const events = Array.from({ length: 100 }, (_, index) => index);
    // Far enough apart that removals do not overlap, which the parser's never do.
    for (const { index, remove, add, method } of edits) map[method](index * 11, remove, [...add]);
    map.consume(events);
    map.consume(events);
    return events;
  };
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 5 }), (edits) => {
      expect(apply(new EditMap(), edits)).toEqual(apply(new LibraryEditMap(), edits));
    }),
    { seed: 16, numRuns: 500 },
  );
});

test.each(['- a\n- b', '- a\n\n- b', '- a\n- b\n\n  c', '- a\n  - b\n\n  - c\n- d'])(
  'the list %j is as tight as ever',
  (text) => {
    const html = (handlers) =>
      String(unified().use(remarkParse).use(remarkRehype, { handlers }).use(rehypeStringify).processSync(text));
    expect(html(listItemHandlers)).toBe(html(undefined));
  },
);
