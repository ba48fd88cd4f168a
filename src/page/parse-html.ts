import type { Root } from 'hast';
import { defaultTreeAdapter, parseFragment } from 'parse5';
import rehypeParse from 'rehype-parse';
import rehypeRaw from 'rehype-raw';
import { unified } from 'unified';
import type { VFile } from 'vfile';
import { limits } from './limits.ts';
import { tooDeep } from './nesting.ts';
import type { Body } from './template/expand.ts';

const htmlParser = unified().use(rehypeParse, { fragment: true }).freeze();
const rawHtml = unified().use(rehypeRaw).freeze();

export function parseHtml(body: Body): Root {
  refuseDeepHtml(body);
  return htmlParser.parse(body.text);
}

/** Parses the HTML that a Markdown page has into its tree. */
export function withRawHtml(tree: Root, file: VFile): Root {
  return rawHtml.runSync(tree, file);
}

/** Throws a located error where elements nest past the limit. */
export function refuseDeepHtml(body: Body, html: string = body.text): void {
  if (!/^(?:[^<]*<){100}/.test(html)) return;
  let depth = 0;
  parseFragment(html, {
    sourceCodeLocationInfo: true,
    treeAdapter: {
      ...defaultTreeAdapter,
      onItemPush({ sourceCodeLocation: at }) {
        if (++depth > limits.nesting) throw tooDeep(body, at?.startLine ?? 1, at?.startCol ?? 1);
      },
      onItemPop() {
        depth--;
      },
    },
  });
}
