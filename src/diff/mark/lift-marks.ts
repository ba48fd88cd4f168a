import type { Element, ElementContent } from 'hast';
import { classesOf } from '../../core/tree.ts';
import { partTags, requiredChildren } from '../read/markup.ts';
import { addClass, contains, type Mark, markElement, markOf, withMark } from './marks.ts';

const isSpace = (node: ElementContent): boolean => node.type !== 'element' && node.value.trim() === '';

function unmark(nodes: ElementContent[], mark: Mark): ElementContent[] {
  return nodes.map((node) =>
    node.type === 'element' && markOf(node) === mark
      ? { ...node, properties: { ...node.properties, dataDiff: undefined } }
      : node,
  );
}

/** Makes one mark of many: on a container whose whole content has it, or around neighbouring blocks that do. */
export function liftMarks(container: Element, containers: Set<Element>): Element {
  const children = container.children.map((child) =>
    child.type === 'element' && containers.has(child) ? liftMarks(child, containers) : child,
  );
  const marks = new Set(children.filter((child) => !isSpace(child)).map(markOf));
  if (containers.has(container)) {
    if (marks.size === 1 && marks.has('note')) {
      return addClass(withMark({ ...container, children }, 'note'), 'diff-filler');
    }
    // The position that a move vacated belongs to the old version.
    const isVacated = (child: ElementContent): boolean =>
      contains(child, (inner) => classesOf(inner).includes('diff-former'));
    if (marks.has('removed') || !children.some(isVacated)) marks.delete('note');
    const [mark] = marks;
    if (marks.size === 1 && mark && mark !== 'changed') {
      return withMark({ ...container, children: unmark(children, mark) }, mark);
    }
  }
  return { ...container, children: container.tagName in requiredChildren ? children : groupNeighbours(children) };
}

function groupNeighbours(nodes: ElementContent[]): ElementContent[] {
  const groups: { mark: Mark | undefined; nodes: ElementContent[] }[] = [];
  for (const node of nodes) {
    const isGroupable =
      node.type === 'element' && !partTags.has(node.tagName) && !/^(ins|del|span)$/.test(node.tagName);
    const mark = isGroupable && /^(added|removed|moved)$/.test(markOf(node) ?? '') ? markOf(node) : undefined;
    const last = groups.at(-1);
    if (last && (isSpace(node) || last.mark === mark)) last.nodes.push(node);
    else groups.push({ mark, nodes: [node] });
  }
  return groups.flatMap(({ mark, nodes: own }) =>
    mark && own.filter((node) => !isSpace(node)).length > 1
      ? markElement('div', mark, unmark(own, mark), { className: ['diff-group'] })
      : own,
  );
}
