import type { Root } from 'mdast';
import type {} from 'remark-rehype';
import type { Transformer } from 'unified';
import { visit } from 'unist-util-visit';

/** Carries a fence's whole info string into HTML as `data-example`, and how it was written as `data-syntax`. */
export function remarkExampleInfo(): Transformer<Root> {
  return (tree, file) => {
    const source = String(file);
    visit(tree, 'code', (node) => {
      const isFence =
        node.data?.hProperties?.dataSyntax === 'fence' ||
        /^(```|~~~)/.test(source.slice(node.position?.start.offset).slice(0, 3));
      const dataExample = [node.lang, node.meta].filter(Boolean).join(' ') || undefined;
      const hProperties = { ...node.data?.hProperties, dataExample, dataSyntax: isFence ? 'fence' : 'indented' };
      node.data = { ...node.data, hProperties };
    });
  };
}
