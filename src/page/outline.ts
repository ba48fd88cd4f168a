import type { Element, Root } from 'hast';
import { isHyperlink, urlsOf } from '../core/element-urls.ts';
import { collapseSpace, shorten } from '../core/text.ts';
import { classesOf, elementsIn, headingRank, textOf } from '../core/tree.ts';
import type { Body } from './template/expand.ts';
import type { Heading, Link, Page } from './types.ts';

/** What other pages need to know of this one without walking its tree. */
export function outline(
  tree: Root,
  body: Body,
): Pick<Page, 'headings' | 'links' | 'ids' | 'description' | 'hasTabs' | 'hasDiagrams'> {
  const headings: Heading[] = [];
  const links: Link[] = [];
  const ids: string[] = [];
  let description = '';
  let hasTabs: true | undefined;
  let hasDiagrams: true | undefined;
  const leads = new Map<Element, string>();
  for (const node of elementsIn(tree)) {
    if (node.properties.dataTab !== undefined) hasTabs = true;
    if (node.properties.dataLanguage === 'mermaid' || classesOf(node).includes('mermaid')) hasDiagrams = true;
    const [lead, second] = node.children;
    if (lead?.type === 'text' && second?.type === 'element') leads.set(second, lead.value);
    const { id, name } = node.properties;
    const rank = headingRank(node);
    if (id) ids.push(String(id));
    if (name && node.tagName === 'a') ids.push(String(name));
    if (rank && id) headings.push({ rank, id: String(id), text: collapseSpace(textOf(node)) });
    if (!description && node.tagName === 'p' && !isCaption(node))
      description = shorten(collapseSpace(textOf(node)), 160);
    for (const url of urlsOf(node)) {
      const { line, column } = body.locate(node.position?.start.line ?? 1, node.position?.start.column ?? 1);
      links.push({
        url,
        line,
        column,
        previous: leadsToPreviousPart(node) || undefined,
        direction: directionOfLink(node, leads.get(node) ?? ''),
        isLoaded: !isHyperlink(node) || undefined,
      });
    }
  }
  return { headings, links, ids, description, hasTabs, hasDiagrams };
}

function leadsToPreviousPart(node: Element): boolean {
  const roles = [...classesOf(node), String(node.properties.rel ?? '')];
  return (
    roles.some((role) => /\bprev(ious)?\b/i.test(role)) ||
    /^(the )?previous (section|topic|part|step|page)$/i.test(collapseSpace(textOf(node)))
  );
}

function isCaption(node: Element): boolean {
  return classesOf(node).some((name) => name === 'tab-label' || name === 'callout-title');
}

const directionWords = {
  previous:
    /^[^\p{L}]*((the )?prev(ious)?( (section|topic|part|step|page|chapter|lesson))?|上一[节節章页頁篇]|前へ)\s*([:：]|[^\p{L}]*$)/iu,
  next: /^[^\p{L}]*((the )?next( (section|topic|part|step|page|chapter|lesson))?|下一[节節章页頁篇]|次へ)\s*([:：]|[^\p{L}]*$)/iu,
};

/**
 * Says whether a link leads to the previous or the next page. `lead` is the text before it, as in "Next:
 * [Maps](maps.md)".
 */
function directionOfLink(node: Element, lead: string): Link['direction'] {
  const words = [lead, textOf(node), String(node.properties.rel ?? ''), ...classesOf(node)];
  return (['previous', 'next'] as const).find((direction) =>
    words.some((text) => directionWords[direction].test(text.slice(0, 80))),
  );
}
