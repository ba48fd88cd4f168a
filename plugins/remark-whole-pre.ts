import type { Processor } from 'unified';
import { addSyntax, matchAt } from './source-syntax.ts';

const upToBlankLine = /.*?(?=\n[ \t>\r]*\n|$)/sy;
const blockStart =
  /<\/?(?:details|summary|div|section|figure|table|tbody|tr|td|[uod]l|li|dd|p|blockquote|center)[\s>]/iy;

/**
 * Keeps an HTML block going to the end of its `<pre>`. CommonMark would end it at a blank line, and read the rest of
 * the code as prose.
 */
export function remarkWholePre(this: Processor): undefined {
  addSyntax(this, {
    starts: '<',
    place: 'flow',
    read(source, start) {
      if (!matchAt(blockStart, source, start)) return undefined;
      const endFrom = (offset: number): number => offset + (matchAt(upToBlankLine, source, offset)?.[0].length ?? 0);
      const usualEnd = endFrom(start);
      let end = usualEnd;
      for (
        let from = start;
        /^<pre/i.test(
          source
            .slice(from, end)
            .match(/<\/?pre[\s>]/gi)
            ?.at(-1) ?? '',
        );
      ) {
        const rest = matchAt(/.*?(?=<\/?pre[\s>])/isy, source, end)?.[0];
        if (rest === undefined || source[end + rest.length + 1] !== '/') break;
        from = end + rest.length;
        end = endFrom(from);
      }
      return end > usualEnd ? { length: end - start, node: (value) => ({ type: 'html', value }) } : undefined;
    },
  });
}
