import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { visit } from 'unist-util-visit';

const shortName = /(?<![\p{L}\d:]):([a-z\d_+-]+):(?![\p{L}\d:])/gu;

/** Turns GitHub's names for emoji, such as `:tada:`, into the emoji. */
export function remarkEmoji(): Transformer<Root> {
  return async (tree) => {
    const { nameToEmoji } = await import('gemoji');
    visit(tree, 'text', (node) => {
      node.value = node.value.replace(shortName, (all, name: string) =>
        Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] as string) : all,
      );
    });
  };
}
