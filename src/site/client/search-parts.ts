interface Result {
  id: string;
  /** Where in the page the words stand that matched. */
  words: number[];
}

type Found = { results: Result[] };
type Search = (query: string | null, ...rest: unknown[]) => Promise<Found | null>;

interface Pagefind {
  mergeIndex(path: string): Promise<void>;
  search: Search;
  debouncedSearch: Search;
}

/** Every part has words that start with a shorter one. */
const shortestToCheck = 3;

/**
 * Merges an index's parts, and gives searches that find what one index would. Pagefind takes a word that an index lacks
 * for the longest start of it that it has, or passes over it; so a part without "websocket" would answer with "web".
 */
export async function mergeParts(pagefind: Pagefind, paths: string[]): Promise<Omit<Pagefind, 'mergeIndex'>> {
  await Promise.all(paths.map((path) => pagefind.mergeIndex(path)));
  const resultsFor = async (query: string): Promise<Result[]> => (await pagefind.search(query))?.results ?? [];

  /** The pages that have a word, or one that starts with it. */
  const findPages = async (word: string): Promise<Set<string>> => {
    const found = await resultsFor(word);
    // No part has this longer word, so each answers as it does when it makes do.
    const [makeshift, exact] = await Promise.all([resultsFor(`${word}qzxj`), resultsFor(`"${word}"`)]);
    const makeshiftWords = new Map(makeshift.map(({ id, words }) => [id, words.join()]));
    const real = found.filter(({ id, words }) => makeshiftWords.get(id) !== words.join());
    return new Set([...real, ...exact].map(({ id }) => id));
  };
  const known = new Map<string, Promise<Set<string>>>();
  const pagesWith = (word: string): Promise<Set<string>> => {
    // Where no part has the word, all are to make do with the same start of it.
    const orShorter = (pages: Set<string>): Set<string> | Promise<Set<string>> =>
      pages.size > 0 || word.length === shortestToCheck ? pages : pagesWith(word.slice(0, -1));
    const pages = known.get(word) ?? findPages(word).then(orShorter);
    known.set(word, pages);
    pages.catch(() => known.delete(word));
    return pages;
  };

  const sifted =
    (search: Search): Search =>
    async (query, ...rest) => {
      const found = await search(query, ...rest);
      if (!found?.results.length || !query || /^\s*".+"\s*$/.test(query)) return found;
      const words = query
        .replaceAll('"', '')
        .split(/\s+/)
        .filter((word) => word.length >= shortestToCheck);
      const sets = (await Promise.all(words.map(pagesWith))).filter(({ size }) => size > 0);
      return { ...found, results: found.results.filter(({ id }) => sets.every((pages) => pages.has(id))) };
    };
  return { search: sifted(pagefind.search), debouncedSearch: sifted(pagefind.debouncedSearch) };
}
