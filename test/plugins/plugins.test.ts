import * as plugins from 'docproof/plugins';
import rehypeParse from 'rehype-parse';
import rehypeRaw from 'rehype-raw';
import rehypeStringify from 'rehype-stringify';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { expect, test } from 'vitest';

const through = (plugin, html) =>
  String(unified().use(rehypeParse, { fragment: true }).use(plugin).use(rehypeStringify).processSync(html));

test('the export lists are as released', async () => {
  expect(Object.keys(await import('docproof'))).toEqual(['default']);
  expect(Object.keys(plugins).sort()).toEqual([
    'pageHeader',
    'rehypeEbnf',
    'rehypeGithubIds',
    'rehypeHeadingIds',
    'rehypeHighlight',
    'rehypeMarkLines',
    'rehypeTemplate',
    'remarkAttributeLists',
    'remarkCallouts',
    'remarkComponents',
    'remarkEmoji',
    'remarkExampleInfo',
    'remarkHeadingIds',
    'remarkShortcodes',
    'remarkTabs',
  ]);
});

test('highlighting keeps the markup of the author', () => {
  expect(
    through(
      plugins.rehypeHighlight,
      '<pre data-example="go"><b>func</b> <a href="/x">f</a>() { <ins>return "a</ins>b" }</pre>',
    ),
  ).toBe(
    '<pre data-example="go"><b><span class="tok-keyword">func</span></b> <a href="/x"><span class="tok-title">f</span></a>() { <ins><span class="tok-keyword">return</span> <span class="tok-string">"a</span></ins><span class="tok-string">b"</span> }</pre>',
  );
});

test('an unknown language stays plain', () => {
  const html = '<pre data-example="../nonsense">func</pre>';
  expect(through(plugins.rehypeHighlight, html)).toBe(html);
});

test('productions link to their definitions, across blocks and not from strings', () => {
  const html = through(
    plugins.rehypeEbnf,
    '<pre class="ebnf">List = Item "Item" other .</pre><pre class="ebnf">Item = /* List */ .</pre>',
  );
  expect(html.match(/id="\w+"|href="#\w+"/g)).toEqual(['id="List"', 'href="#Item"', 'id="Item"']);
});

test('HTML headings get ids that are free', () => {
  expect(through(plugins.rehypeHeadingIds, '<h2>A b</h2><h2 id="a-b">x</h2>')).toBe(
    '<h2 id="a-b-1">A b</h2><h2 id="a-b">x</h2>',
  );
});

test('they make a page in a plain unified pipeline', async () => {
  const file = await unified()
    .use(remarkParse)
    .use(plugins.pageHeader, { readFile: (path) => ({ 'a.go': 'var x int\n' })[path] })
    .use([plugins.remarkHeadingIds, plugins.remarkExampleInfo])
    .use(remarkRehype, { allowDangerousHtml: true })
    .use([rehypeRaw, plugins.rehypeTemplate, plugins.rehypeHighlight, rehypeStringify])
    .process('<!--{"Title": "T", "Template": true}-->\n## Part {#p}\n\n{{code "a.go"}}\n\n```console exact\n$ ls\n```');
  expect(file.data.header.title).toBe('T');
  expect(String(file)).toMatch(/<h2 id="p">Part<\/h2>.*tok-keyword">var<.*data-example="console exact"/s);
});
