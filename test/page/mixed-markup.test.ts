import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ContentError } from '../../src/core/diagnostic.ts';
import { diffPages } from '../../src/diff/diff-pages.ts';
import { visiblePage } from '../../src/page/visible.ts';
import { highlightedTree } from '../../src/site/body/highlighted.ts';
import { bodyTemplate } from '../../src/site/body/template.ts';
import { loadStrings } from '../../src/site/strings/load.ts';
import { fewOrAll } from '../support/extent.ts';
import { page } from '../support/pages.ts';

const tags =
  'pre code details summary div table tr td p ul li b a h2 svg template textarea select script Tabs TabItem Card'.split(
    ' ',
  );
const pieces = [
  ...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
  ...[
    'word',
    'é 安',
    '# Head',
    '===',
    '---',
    '```',
    '```go {1}',
    '~~~',
    '- ',
    '1. ',
    '> ',
    '| a | b |',
    '|-|-|',
    '[a](b)',
    '*',
    '`',
    '<!--',
    '-->',
    '<br>',
    '&lt;',
    '[^1]: ',
    ': ',
  ],
  ...[
    ':::tip *A*',
    ':::',
    '!!! note',
    '??? tip "T"',
    '=== "A"',
    '> [!NOTE]',
    '<TabItem label="A">',
    '<Card a={{\n}} />',
    '<Card\n',
    "import A from './a.md'",
    '<A />',
    'export const a = {',
    '{/*',
    '*/}',
    '{" "}',
    '{ .a #b }',
  ],
  ...[
    '{{< tab "A" >}}',
    '{{< /tab >}}',
    '{{< highlight go >}}\n',
    '{{< /highlight >}}',
    '[a]({{< ref "b" >}})',
    '{% hint %}',
    '{% endhint %}',
  ],
];
const gaps = ['', ' ', '\n', '\n', '\n\n', '\n\n', '\n    ', '\n\n    ', '\n\t', '\n> '];
const markdown = fc
  .array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom(...gaps)), { maxLength: 25, size: 'max' })
  .map((parts) => parts.flat().join(''));

const say = loadStrings({ dir: '.', config: {} });

test('any mix of Markdown, HTML and other tools’ syntax gives a page or a located error', async () => {
  let previous = visiblePage(await page('word'));
  const property = fc.asyncProperty(markdown, fc.constantFrom('a.md', 'a.mdx'), async (text, path) => {
    const read = await page(text, path).catch((error) => {
      if (!(error instanceof ContentError)) throw error;
      return error;
    });
    const places = read instanceof ContentError ? read.diagnostics : [...read.blocks, ...read.warnings, ...read.links];
    for (const { line } of places) expect(line >= 1 && line <= text.split('\n').length).toBe(true);
    if (read instanceof ContentError) return;
    bodyTemplate(highlightedTree(read, []), [], 'mark-of-slots', say);
    diffPages(previous, visiblePage(read));
    previous = visiblePage(read);
  });
  await fc.assert(property, { seed: 13, numRuns: fewOrAll(100, 1000) });
});
