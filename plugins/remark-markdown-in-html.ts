import type { Processor } from 'unified';
import { addSyntax, endsLine, matchAt } from './source-syntax.ts';

const opening = /<[a-z]+\s(?:[^<>\n]*\s)?markdown(?:=["']?\w+["']?)?(?:\s[^<>\n]*)?>/y;
const beforeFence = /<(?:div|section|details|figure)(?:\s[^<>\n]*)?>(?=[ \t]*\n[ \t>]*```)/y;

/** Lets Markdown go on right below a tag that has the attribute `markdown`, as MkDocs and Jekyll do, and lets a fence follow any. */
export function remarkMarkdownInHtml(this: Processor): undefined {
  addSyntax(this, {
    starts: '<',
    place: 'flow',
    read(source, offset) {
      const tag = (matchAt(opening, source, offset) ?? matchAt(beforeFence, source, offset))?.[0];
      return tag && endsLine(source, offset + tag.length)
        ? { length: tag.length, node: (value) => ({ type: 'html', value }) }
        : undefined;
    },
  });
}
