import GithubSlugger from 'github-slugger';
import type { Element, Root } from 'hast';
import type { Transformer } from 'unified';
import { element, elementsIn, headingRank, textOf } from '../src/core/tree.ts';
import { decodeUrlPart, idMeantBy } from '../src/core/url.ts';
import { madeIdsOf } from './heading-id.ts';

export interface GithubIdOptions {
  /** The page's first heading, where it has been taken out of the tree. */
  title?: { text: string; id: string };
}

/**
 * Makes each heading whose id was made for it answer to GitHub's id too. Where go.dev's id drops letters, GitHub's
 * becomes the heading's own, since "heading-2" names another section once one is inserted. Use it after those plugins.
 */
export function rehypeGithubIds({ title }: GithubIdOptions = {}): Transformer<Root> {
  return (tree, file) => {
    const elements = elementsIn(tree);
    const taken = new Set([title?.id, ...elements.flatMap(({ properties }) => [properties.id, properties.name])]);
    const made = madeIdsOf(file);
    const slugger = new GithubSlugger();
    const furtherId = (text: string, id: string): string | undefined => {
      const slug = slugger.slug(text.trim());
      if (!made.has(id) || slug === '' || taken.has(slug)) return undefined;
      taken.add(slug);
      return slug;
    };
    const anchor = (id: string): Element => element('span', { id });
    const ofTitle = title && furtherId(title.text, title.id);
    if (ofTitle) tree.children.unshift(anchor(ofTitle));
    for (const heading of elements.filter(headingRank)) {
      const id = String(heading.properties.id);
      const slug = furtherId(textOf(heading), id);
      if (!slug) continue;
      const losesLetters = /(?![a-z])\p{L}/u.test(slug);
      if (losesLetters) heading.properties.id = slug;
      heading.children.unshift(anchor(losesLetters ? id : slug));
    }
    // Links to anchors are corrected too, because on GitHub #FilterMap finds filtermap, and other tools spell ids in
    // yet other ways.
    for (const { properties } of elements.filter(({ tagName }) => tagName === 'a')) {
      const id = decodeUrlPart(/^#(.+)/.exec(String(properties.href))?.[1] ?? '');
      const meant =
        id &&
        !taken.has(id) &&
        idMeantBy(
          id,
          [...taken].filter((each) => typeof each === 'string'),
        );
      if (meant) properties.href = `#${meant}`;
    }
  };
}
