import type { Comment, Root } from 'hast';
import { collapseSpace } from '../core/text.ts';
import { elementsIn, headingRank, nodesIn, textOf } from '../core/tree.ts';
import type { Format, Header, Page } from './types.ts';

/**
 * Finds the title: in the header, in legacy comments, or in the first heading. An opening `h1` that is the title leaves
 * the tree.
 */
export function takeTitle(
  tree: Root,
  header: Header,
  format: Format,
): Pick<Page, 'title' | 'subtitle' | 'titleId' | 'isTitleInBody'> {
  const comments = nodesIn<Comment>(tree, 'comment')
    .map(({ value }) => value.trim())
    .filter((text) => !text.includes('\n'));
  const isLegacy = Object.keys(header.fields).length === 0;
  const keyed = (keyword: string): string | undefined =>
    comments.find((comment) => isLegacy && comment.startsWith(`${keyword} `))?.slice(keyword.length + 1);

  const content = tree.children.filter((node) => node.type !== 'text' || node.value.trim() !== '');
  const opening = content.find((node) => node.type !== 'comment');
  const openingH1 = opening?.type === 'element' && opening.tagName === 'h1' ? opening : undefined;
  const isTitleLike = (comment: string): boolean => isLegacy && /^(?!subtitle |TODO|Copyright)[\p{L}\d]/u.test(comment);
  const [first] = content;
  const openingComment = first?.type === 'comment' && comments[0] === first.value.trim() ? comments[0] : '';
  const [heading, ...later] = elementsIn(tree).filter(headingRank);
  const rank = (heading && headingRank(heading)) ?? 0;
  // A heading that has peers is that of a section, and does not name the page.
  const isSection = format === 'markdown' && rank > 1 && later.some((other) => Number(headingRank(other)) <= rank);
  const firstHeading = isSection ? undefined : heading;

  const candidates = [
    header.title,
    keyed('title'),
    openingH1 && textOf(openingH1),
    isTitleLike(openingComment) && (format === 'html' || !openingComment.includes('-')) ? openingComment : undefined,
  ];
  const given = candidates.map((candidate) => collapseSpace(candidate ?? '')).find(Boolean);
  const borrowed = firstHeading && collapseSpace(textOf(firstHeading));
  const title =
    given || borrowed || comments.find((comment) => !heading && isTitleLike(comment) && !comment.includes('-'));
  const subtitle = header.subtitle ?? keyed('subtitle')?.trim();
  const isTitleInBody = !given && Boolean(borrowed);
  if (!openingH1 || collapseSpace(textOf(openingH1)) !== title) return { title, subtitle, isTitleInBody };
  tree.children.splice(tree.children.indexOf(openingH1), 1);
  return { title, subtitle, titleId: openingH1.properties.id?.toString() };
}
