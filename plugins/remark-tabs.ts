import type { Root, RootContent } from 'mdast';
import type { Processor, Transformer } from 'unified';
import { visit } from 'unist-util-visit';
import { type Box, isTab, tab, tabSet } from './boxes.ts';
import { addSyntax, matchAt } from './source-syntax.ts';

const opening = /===([!+]{0,2})[ \t]+"(.*)"[ \t]*(?=[\r\n]|$)/y;

/** Reads tabs as MkDocs writes them: `=== "Label"`, and the content indented below. */
export function remarkTabs(this: Processor): Transformer<Root> {
  addSyntax(this, {
    starts: '=',
    place: 'indented',
    read(source, offset) {
      const [line, marks = '', label = ''] = matchAt(opening, source, offset) ?? [];
      if (line === undefined) return undefined;
      const node = (): Box => ({
        ...tab(label.replace(/`/g, ''), marks.includes('+')),
        startsSet: marks.includes('!'),
      });
      return { length: line.length, node };
    },
  });
  return (tree) => {
    visit(tree, (parent) => {
      if (!('children' in parent) || !parent.children.some(isLoose)) return;
      const children: RootContent[] = [];
      let set: Box | undefined;
      for (const node of parent.children) {
        if (!isLoose(node)) {
          set = undefined;
          children.push(node);
          continue;
        }
        if (!set || node.startsSet) {
          set = tabSet();
          children.push(set);
        }
        set.children.push({ ...node, startsSet: undefined });
      }
      parent.children = children as typeof parent.children;
    });
  };
}

function isLoose(node: RootContent): node is Box {
  return isTab(node) && node.startsSet !== undefined;
}
