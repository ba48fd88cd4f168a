import type { Root } from 'hast';
import type { Transformer } from 'unified';
import { element, elementsIn, textNode, textOf } from '../src/core/tree.ts';
import { type Range, wrapText } from './wrap-text.ts';

const lineList = /\{([\d,\s-]+)\}|hl_lines\s*=\s*(?:"([\d,\s-]+)"|\[([\d,\s"'-]+)\])/;

/** Puts `<mark>` around the lines that `{1,3-5}` or `hl_lines="1 3-5"` names. Use it after `remarkExampleInfo`. */
export function rehypeMarkLines(): Transformer<Root> {
  return (tree) => {
    for (const code of elementsIn(tree)) {
      const info = String(code.properties.dataExample ?? '').replace(/title="[^"]*"/g, '');
      const list = lineList.exec(info)?.slice(1).join('');
      if (!list) continue;
      const spans = [...list.matchAll(/(\d+)(?:-(\d+))?/g)].map(([, from, to]) => ({
        from: Number(from),
        to: Number(to ?? from),
      }));
      const ranges = [...textOf(code).matchAll(/(.*)\n?/g)].flatMap(({ 1: line = '', index: start }, index): Range[] =>
        line && spans.some(({ from, to }) => from <= index + 1 && index < to)
          ? [{ start, end: start + line.length, wrap: (text) => element('mark', {}, [textNode(text)]) }]
          : [],
      );
      wrapText(code, ranges);
    }
  };
}
