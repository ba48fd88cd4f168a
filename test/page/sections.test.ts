import fc from 'fast-check';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import { inSections } from '../../src/page/sections.ts';
import { fewOrAll } from '../support/extent.ts';

const lines = fc.constantFrom(
  ...['', '', '', '\n# A', '\n## B', '# C', '#', 'text', '  text', '    code', '\tcode', '---', '===', ' ', '\\'],
  ...['```', '```sh', '~~~', '````', '  ```', '- ```', '> ```', '- a', '  - b', '1. c', '-', '> q', '>', '- [ ] d'],
  ...['<!--', '-->', '<pre>', '</pre>', '<div>', '<script>', '<?', '?>', '<![CDATA[', '- <!--', '> <pre>', '<a'],
  ...['| a | b |', '| - | - |', '*a', 'b*', '`a', '[a]', '[a]: /b', '[^a]', '[^a]: b', 'www.a.com', '~~a~~', '𝒜'],
);

test.each([
  ['CommonMark', []],
  ["GitHub's extensions", [remarkGfm]],
])('in sections, a page of %s parses as it does whole', (_, plugins) => {
  const processor = unified().use(remarkParse).use(plugins);
  const bySections = inSections((text) => processor.parse(text), 0);
  fc.assert(
    fc.property(fc.array(lines, { maxLength: 25, size: 'max' }), (page) => {
      const text = page.join('\n');
      expect(bySections(text)).toEqual(processor.parse(text));
    }),
    { seed: 16, numRuns: fewOrAll(200, 1500) },
  );
});

test('a section that two revisions share is parsed once, and each gets a tree of its own', () => {
  const parsed = [];
  const parse = inSections((text) => {
    parsed.push(text);
    return unified().use(remarkParse).parse(text);
  }, 0);
  parse('# A\n\none\n\n# B\n\nsame\n').children.at(-1).children[0].value = 'changed';
  const { children } = parse('# A\n\ntwo\nlines\n\n# B\n\nsame\n');
  expect(parsed).toEqual(['# A\n\none\n\n', '# B\n\nsame\n', '# A\n\ntwo\nlines\n\n']);
  expect(children.at(-1)).toMatchObject({ children: [{ value: 'same' }], position: { start: { line: 8 } } });
});
