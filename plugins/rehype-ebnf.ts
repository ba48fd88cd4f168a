import type { Element, ElementContent, Root } from 'hast';
import type { Transformer } from 'unified';
import { classesOf, element, elementsIn, textNode, textOf } from '../src/core/tree.ts';
import { type Range, wrapText } from './wrap-text.ts';

const token = /(\/\*.*?(?:\*\/|$)|\/\/[^\n]*)|("(?:[^"\\\n]|\\.)*"|`[^`]*`)|([\p{L}_][\p{L}\d_]*)(?=(\s*=)?)/gsu;

/** In `<pre class="ebnf">`, makes each production an anchor and links its uses to it. */
export function rehypeEbnf(): Transformer<Root> {
  return (tree) => {
    const elements = elementsIn(tree);
    const grammars = elements.filter(isGrammar).map((pre) => ({ pre, tokens: [...textOf(pre).matchAll(token)] }));
    const defined = new Set(grammars.flatMap(({ tokens }) => tokens.flatMap((match) => (match[4] ? [match[3]] : []))));
    const ids = new Set(elements.map(({ properties }) => properties.id));

    const markUp = (match: RegExpExecArray, text: string, isInLink: boolean): ElementContent => {
      const [, comment, literal, name, equals] = match;
      const children = [textNode(text)];
      if (comment || literal) return element('span', { className: [comment ? 'tok-comment' : 'tok-string'] }, children);
      if (!equals) {
        return defined.has(name) && !isInLink ? element('a', { href: `#${name}` }, children) : textNode(text);
      }
      // A heading of the same name keeps the id, as it would win in a browser.
      const id = ids.has(name) ? undefined : name;
      ids.add(name);
      return element('span', { id, className: ['tok-title'] }, children);
    };

    for (const { pre, tokens } of grammars) {
      const toRange = (match: RegExpExecArray): Range => ({
        start: match.index,
        end: match.index + match[0].length,
        wrap: (text, isInLink) => markUp(match, text, isInLink),
      });
      wrapText(pre, tokens.map(toRange));
    }
  };
}

function isGrammar(node: Element): boolean {
  return node.tagName === 'pre' && (classesOf(node).includes('ebnf') || node.properties.dataLanguage === 'ebnf');
}
