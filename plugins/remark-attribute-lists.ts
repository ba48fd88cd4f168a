import type { Data, Root } from 'mdast';
import type { Transformer } from 'unified';
import { visit } from 'unist-util-visit';
import { warn } from './warn.ts';

const attribute = String.raw`(?:[.#][A-Za-z][\w-]*|[\w-]+=(?:"[^"]*"|'[^']*'|[^\s{}]+))`;
const list = String.raw`\{:?\s*(${attribute}(?:\s+${attribute})*)\s*\}`;
const afterLink = new RegExp(`^${list}`);
const endingBlock = new RegExp(String.raw`(?:^|\s)(?=\{[: .])${list}$`);
const inclusion = /^(?:-+8<-+|\{\{#(?:include|playground|rustdoc_include)\s|\{!\s*\S+\s*!\}|\{%\s*include-markdown)/m;

/**
 * Reads MkDocs's `{ .class #id width=300 }` after a link, an image, a heading or a paragraph. Only ids and sizes are
 * kept, since classes belong to another theme. A line that would include another file gets a message.
 */
export function remarkAttributeLists(): Transformer<Root> {
  return (tree, file) => {
    visit(tree, 'text', (node, index = 0, parent) => {
      if (inclusion.test(node.value)) {
        warn(
          file,
          node,
          'this line includes a file in another tool, and is shown as it is',
          'Write --8<-- "FILE" on a line of its own, or paste the text.',
          { kind: 'include' },
        );
      }
      const before = parent?.children[index - 1];
      const isLast =
        (parent?.type === 'heading' || parent?.type === 'paragraph') && index === parent.children.length - 1;
      const inline = /^(link|image)/.test(before?.type ?? '') ? afterLink.exec(node.value) : null;
      const [match, owner] = inline ? [inline, before] : [isLast ? endingBlock.exec(node.value) : null, parent];
      // Without a colon, a class or an id, "{ a=1 }" at the end of a sentence is part of it.
      if (!match || !owner || (!inline && !/\{:|[\s{][.#]/.test(match[0]))) return;
      node.value = node.value.slice(0, match.index) + node.value.slice(match.index + match[0].length);
      const pairs = [...(match[1] ?? '').matchAll(/(?:^|\s)(?:#|(width|height)=["']?)([\w%-]+)/g)];
      const { id, ...sizes } = Object.fromEntries(pairs.map(([, name = 'id', value]) => [name, value]));
      owner.data = { ...owner.data, hProperties: { ...(owner.data as Data | undefined)?.hProperties, ...sizes } };
      // A heading keeps the id that it has without this plugin, and answers to both.
      if (id) parent?.children.splice(index + 1, 0, { type: 'html', value: `<span id="${id}"></span>` });
    });
  };
}
