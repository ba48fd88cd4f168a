import type { Heading, Root } from 'mdast';
import type {} from 'remark-rehype';
import type { Transformer } from 'unified';
import { nodesIn } from '../src/core/tree.ts';
import { headingId, idDispenser, madeIdsOf } from './heading-id.ts';

const explicitId = /\s*\{#([^\s{}]+)\}\s*$/;

/** Gives each heading its trailing `{#id}`, or an id made from its source text as Go's site does. */
export function remarkHeadingIds(): Transformer<Root> {
  return (tree, file) => {
    const source = String(file);
    const headings: { node: Heading; text: string; id?: string }[] = [];
    for (const node of nodesIn<Heading>(tree, 'heading')) {
      const text = source.slice(
        node.children[0]?.position?.start.offset,
        node.children.at(-1)?.position?.end.offset ?? 0,
      );
      headings.push({ node, text, id: takeExplicitId(node, text) });
    }
    const unique = idDispenser(headings.flatMap(({ id }) => id ?? []));
    for (const { node, text, id } of headings) {
      const own = id ?? unique(headingId(text));
      if (id === undefined) madeIdsOf(file).add(own);
      node.data = { ...node.data, hProperties: { ...node.data?.hProperties, id: own } };
    }
  };
}

function takeExplicitId(heading: Heading, source: string): string | undefined {
  const id = source.includes('\\{#') ? undefined : explicitId.exec(source.slice(-300))?.[1];
  // Underscores in an id can parse as emphasis, so the id may span several nodes.
  const index = heading.children.findLastIndex((node) => node.type === 'text' && node.value.includes('{#'));
  const text = heading.children[index];
  if (id === undefined || text?.type !== 'text') return undefined;
  text.value = text.value.slice(0, text.value.lastIndexOf('{#')).trimEnd();
  heading.children.length = index + 1;
  return id;
}
