import { createRequire } from 'node:module';
import type { Element, Parents, Root } from 'hast';
import type { LanguageFn } from 'highlight.js';
import { createLowlight } from 'lowlight';
import type { Transformer } from 'unified';
import { getOrAdd } from '../src/core/collections.ts';
import { classesOf, element, elementsIn, textNode, textOf } from '../src/core/tree.ts';
import { type Range, wrapText } from './wrap-text.ts';

export interface HighlightOptions {
  /** Chooses the language of a block that names none. */
  guess?: (text: string, pre: Element) => string | undefined;
}

const lowlight = createLowlight();
const require = createRequire(import.meta.url);
const longestBlock = 200_000;
/** Memoizes highlighting, because most blocks come again in a page's other revisions and in its diffs. */
const recentRanges = new Map<string, Range[]>();
const mostRemembered = 5000;

const grammarNames = new Map(
  Object.entries({
    bash: ['sh', 'shell', 'zsh'],
    c: ['h'],
    cpp: ['c++', 'cc'],
    dockerfile: ['docker'],
    go: ['golang'],
    ini: ['toml'],
    javascript: ['js', 'mjs', 'jsx'],
    makefile: ['make', 'mk'],
    markdown: ['md'],
    protobuf: ['proto'],
    python: ['py'],
    rust: ['rs'],
    typescript: ['ts', 'tsx'],
    xml: ['html', 'svg'],
    yaml: ['yml'],
  }).flatMap(([grammar, aliases]) => aliases.map((alias) => [alias, grammar])),
);

const scopesByToken = {
  comment: ['comment', 'quote', 'meta', 'doctag'],
  keyword: ['keyword', 'selector-tag', 'name', 'deletion'],
  string: ['string', 'regexp', 'addition'],
  number: ['number', 'literal', 'symbol', 'variable'],
  type: ['type', 'built_in', 'attr', 'attribute'],
  title: ['title', 'section'],
};
const tokenClasses = new Map(
  Object.entries(scopesByToken).flatMap(([kind, scopes]) => scopes.map((scope) => [`hljs-${scope}`, `tok-${kind}`])),
);

/** Colours code with `tok-*` classes, and keeps the links and emphasis that its author put inside. */
export function rehypeHighlight({ guess }: HighlightOptions = {}): Transformer<Root> {
  return (tree) => {
    for (const pre of elementsIn(tree)) if (pre.tagName === 'pre') highlightBlock(pre, guess?.(textOf(pre), pre));
  };
}

/** Colours one `<pre>` in place. One that is huge, or in no known language, stays plain. */
export function highlightBlock(pre: Element, fallbackLanguage: string | undefined): void {
  const text = textOf(pre);
  const grammar = classesOf(pre).includes('ebnf') ? undefined : loadGrammar(languageOf(pre) ?? fallbackLanguage);
  if (!grammar || text.length > longestBlock) return;
  if (recentRanges.size > mostRemembered) recentRanges.clear();
  wrapText(
    pre,
    getOrAdd(recentRanges, `${grammar} ${text}`, () => tokenRanges(grammar, text)),
  );
}

function languageOf(pre: Element): string | undefined {
  const named = pre.properties.dataLanguage ?? pre.properties.dataExample;
  if (named) return String(named).split(/[\s,]/)[0];
  const classes = [pre, ...elementsIn(pre)].flatMap(classesOf);
  return classes.find((name) => name.startsWith('language-'))?.slice('language-'.length);
}

function loadGrammar(language = ''): string | undefined {
  const grammar = grammarNames.get(language) ?? language;
  if (lowlight.registered(grammar)) return grammar;
  if (!/^[a-z\d-]+$/.test(grammar)) return undefined;
  try {
    lowlight.register(grammar, require(`highlight.js/lib/languages/${grammar}`) as LanguageFn);
    return grammar;
  } catch {
    return undefined;
  }
}

/** Matches the names of called functions, which highlight.js's Go grammar leaves plain. */
const callInGo = /(?<![\p{L}\d_])[\p{L}_][\p{L}\d_]*(?=\()/gu;

function tokenRanges(grammar: string, text: string): Range[] {
  const ranges: Range[] = [];
  const add = (start: number, length: number, className: string): void => {
    ranges.push({
      start,
      end: start + length,
      wrap: (piece) => element('span', { className: [className] }, [textNode(piece)]),
    });
  };
  let position = 0;
  const walk = (parent: Parents, className: string | undefined): void => {
    for (const node of parent.children) {
      if (node.type === 'element') walk(node, tokenClasses.get(classesOf(node)[0] ?? '') ?? className);
      if (node.type !== 'text') continue;
      if (className) add(position, node.value.length, className);
      else if (grammar === 'go') {
        for (const call of node.value.matchAll(callInGo)) add(position + call.index, call[0].length, 'tok-title');
      }
      position += node.value.length;
    }
  };
  walk(lowlight.highlight(grammar, text), undefined);
  return ranges;
}
