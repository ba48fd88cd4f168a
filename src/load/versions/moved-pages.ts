import { getOrAdd, groupBy } from '../../core/collections.ts';
import { textOf } from '../../core/tree.ts';
import { lastSegment } from '../pages/paths.ts';
import type { SitePage } from '../types.ts';

/** The share of their phrases that two pages need in common: less where the name or the title says the same. */
const leastLikeness = { alone: 0.5, withName: 0.15 };
/** A page with fewer phrases than this, such as "Coming soon", may resemble another by chance. */
const fewestPhrases = 5;
/** A phrase on more pages than this is boilerplate. Leaving it out also keeps the work linear. */
const mostPagesOfPhrase = 30;

/**
 * Returns a page's phrases, which are pairs of adjacent words. In scripts without spaces, a character counts as a word.
 */
function phrasesOf({ content }: SitePage): Set<string> {
  const text = `${content.title ?? ''} ${textOf(content.tree)}`.toLowerCase();
  const words =
    text.match(/[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}\p{scx=Laoo}\p{scx=Khmr}]|[\p{L}\p{N}]+/gu) ?? [];
  return new Set(words.map((word, index) => `${words[index - 1] ?? ''} ${word}`));
}

/**
 * Maps each added page to the removed page that it was moved from, judging by content. The most similar are paired
 * first.
 */
export function findMovedPages(gone: SitePage[], come: SitePage[]): Map<SitePage, SitePage> {
  if (gone.length === 0 || come.length === 0) return new Map();
  const holders = new Map<string, SitePage[]>();
  const sizes = new Map<SitePage, number>();
  for (const page of gone) {
    const phrases = phrasesOf(page);
    sizes.set(page, phrases.size);
    for (const phrase of phrases) getOrAdd(holders, phrase, () => []).push(page);
  }
  const nameOf = ({ path }: SitePage): string => lastSegment(path).toLowerCase();
  const [goneByName, comeByName] = [groupBy(gone, nameOf), groupBy(come, nameOf)];
  const candidates = come.flatMap((after) => {
    const phrases = phrasesOf(after);
    const shared = new Map<SitePage, number>();
    let boilerplate = 0;
    for (const phrase of phrases) {
      const pages = holders.get(phrase) ?? [];
      if (pages.length > mostPagesOfPhrase) boilerplate++;
      else for (const page of pages) shared.set(page, (shared.get(page) ?? 0) + 1);
    }
    return [...shared].flatMap(([before, count]) => {
      const own = [phrases.size, sizes.get(before) ?? 0].map((size) => Math.max(count, size - boilerplate)) as [
        number,
        number,
      ];
      const [sameName, sameTitle] = [nameOf(before) === nameOf(after), before.title === after.title];
      const isOnly =
        sameName && goneByName.get(nameOf(after))?.length === 1 && comeByName.get(nameOf(after))?.length === 1;
      const isNamesake = isOnly || (sameName && sameTitle);
      // A page that has grown still contains its old text, so if the names agree, only the shorter page's size counts.
      const likeness = count / (isNamesake ? Math.min(...own) : (own[0] + own[1]) / 2);
      const isEnough =
        isNamesake || (sameTitle && count >= fewestPhrases)
          ? likeness >= leastLikeness.withName && (count >= fewestPhrases || likeness === 1)
          : likeness >= leastLikeness.alone && count >= fewestPhrases;
      return isEnough ? [{ before, after, score: likeness + (Number(sameName) + Number(sameTitle)) / 4 }] : [];
    });
  });
  const moves = new Map<SitePage, SitePage>();
  const left = new Set(gone);
  for (const { before, after } of candidates.sort((a, b) => b.score - a.score)) {
    if (!moves.has(after) && left.delete(before)) moves.set(after, before);
  }
  return moves;
}
