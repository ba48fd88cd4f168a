import type { Element, ElementContent, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { isHyperlink, rewriteUrls } from '../../core/element-urls.ts';
import { collapseSpace } from '../../core/text.ts';
import { element, headingRank, mapElements, textNode, textOf } from '../../core/tree.ts';
import { isExample } from '../../examples/page-state.ts';
import type { Example } from '../../examples/types.ts';
import { blockIndexOf } from '../../page/visible.ts';
import type { Say } from '../strings/say.ts';
import type { CardFile } from './card.ts';
import { exampleFigure } from './example-figure.ts';

/** A part of a page's body that differs between the versions that share the page. */
export type Slot =
  { kind: 'link' | 'load'; url: string } | { kind: 'state' | 'actions'; block: number } | { kind: 'badge'; id: string };

/** A page's body as HTML, rendered once for all versions, with slots between the pieces. */
export type BodyTemplate = (string | Slot)[];

/** A page's rendered body, as it is cached. */
export interface Body {
  template: BodyTemplate;
  cards?: CardFile;
}

/**
 * Renders a highlighted tree into a template, without modifying it. `mark` delimits slots, so it must not occur in the
 * page.
 */
export function bodyTemplate(highlighted: Root, examples: Example[], mark: string, say: Say): BodyTemplate {
  const slots: Slot[] = [];
  const slotText = (slot: Slot): string => `${mark}${slots.push(slot) - 1}${mark}`;
  // On a page of reference, with nothing to run, "not checked" under every fragment would be only noise.
  const hasExamples = examples.some(({ kind, inferred }) => kind !== 'other' && !(kind === 'go' && inferred));

  const decorate = (node: Element): ElementContent => {
    rewriteUrls(node, (url) =>
      url.startsWith('#') || node.properties.dataN ? url : slotText({ kind: isHyperlink(node) ? 'link' : 'load', url }),
    );
    const example = examples[blockIndexOf(node) ?? -1];
    if (example) {
      const hasState = example.flags.ignore === true || (isExample(example) && hasExamples);
      return exampleFigure(node, example, (kind) => textNode(slotText({ kind, block: example.index })), hasState, say);
    }
    if (node.tagName === 'table') return element('div', { className: ['table-scroll'], tabIndex: 0 }, [node]);
    if (node.tagName === 'img') return { ...node, properties: { alt: '', loading: 'lazy', ...node.properties } };
    if (node.tagName === 'input' && node.properties.disabled) {
      return {
        ...node,
        properties: { ariaLabel: node.properties.checked ? say('done') : say('toDo'), ...node.properties },
      };
    }
    const id = headingRank(node) && node.properties.id?.toString();
    if (!id || id === 'footnote-label') return node;
    const anchor = element('a', {
      className: ['anchor'],
      href: `#${encodeURIComponent(id)}`,
      ariaLabel: say('linkTo', { heading: collapseSpace(textOf(node)) }),
    });
    return element('div', { className: ['heading', `heading-${headingRank(node)}`] }, [
      node,
      anchor,
      textNode(slotText({ kind: 'badge', id })),
    ]);
  };

  const tree: Root = mapElements(highlighted, decorate);
  return toHtml(tree, { allowDangerousHtml: true })
    .split(mark)
    .map((piece, index) => (index % 2 === 0 ? piece : (slots[Number(piece)] as Slot)));
}

export function fillTemplate(template: BodyTemplate, fill: (slot: Slot) => string): string {
  let html = '';
  for (const piece of template) html += typeof piece === 'string' ? piece : fill(piece);
  return html;
}
