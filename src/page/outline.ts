import type { Element, Root } from 'hast';
import { isHyperlink, urlsOf } from '../core/element-urls.ts';
import { collapseSpace, shorten } from '../core/text.ts';
import { classesOf, elementsIn, headingRank, textOf } from '../core/tree.ts';
import type { Body } from './template/expand.ts';
import type { Heading, Link, Page } from './types.ts';

/** What other pages need to know of this one without walking its tree. */
export function outline(tree: Root, body: Body): Pick<Page, 'headings' | 'links' | 'ids' | 'description'> {
  const headings: Heading[] = [];
  const links: Link[] = [];
  const ids: string[] = [];
  let description = '';
  for (const node of elementsIn(tree)) {
    const { id, name } = node.properties;
    const rank = headingRank(node);
    if (id) ids.push(String(id));
    if (name && node.tagName === 'a') ids.push(String(name));
    if (rank && id) headings.push({ rank, id: String(id), text: collapseSpace(textOf(node)) });
    if (!description && node.tagName === 'p') description = shorten(collapseSpace(textOf(node)), 160);
    for (const url of urlsOf(node)) {
      const { line, column } = body.locate(node.position?.start.line ?? 1, node.position?.start.column ?? 1);
      links.push({
        url,
        line,
        column,
        previous: leadsToPreviousPart(node) || undefined,
        isLoaded: !isHyperlink(node) || undefined,
      });
    }
  }
  return { headings, links, ids, description };
}

function leadsToPreviousPart(node: Element): boolean {
  const roles = [...classesOf(node), String(node.properties.rel ?? '')];
  return (
    roles.some((role) => /\bprev(ious)?\b/i.test(role)) ||
    /^(the )?previous (section|topic|part|step|page)$/i.test(collapseSpace(textOf(node)))
  );
}
