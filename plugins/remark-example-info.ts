import type { Code, Root } from 'mdast';
import type {} from 'remark-rehype';
import type { Transformer } from 'unified';
import { nodesIn } from '../src/core/tree.ts';

/** Carries a fence's whole info string into HTML as `data-example`, and how it was written as `data-syntax`. */
export function remarkExampleInfo(): Transformer<Root> {
  return (tree, file) => {
    const source = String(file);
    for (const node of nodesIn<Code>(tree, 'code')) {
      const isFence =
        node.data?.hProperties?.dataSyntax === 'fence' ||
        /^(```|~~~)/.test(source.slice(node.position?.start.offset).slice(0, 3));
      const dataExample = [node.lang, node.meta].filter(Boolean).join(' ') || undefined;
      const hProperties = { ...node.data?.hProperties, dataExample, dataSyntax: isFence ? 'fence' : 'indented' };
      node.data = { ...node.data, hProperties };
    }
  };
}
