import { closeUp, spaceOut } from '../body/unspaced-text.ts';

export interface Hit {
  url: string;
  content: string;
  excerpt: string;
  meta: { title?: string };
  sub_results: { title: string; excerpt: string; anchor?: { id: string }; locations: number[] }[];
}

interface Result {
  id: string;
  data(): Promise<Hit>;
}

export interface Pagefind {
  search(query: string, options: object): Promise<{ results: Result[] }>;
}

type LookUp = (terms: string) => Promise<Result[]>;

const mostPages = 10;
/** How many results are loaded to confirm that a word occurs, or to look for a matching title. */
const mostRead = 30;

const plain = (text: string): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\d\s]/gu, '');
const read = (results: Result[], most: number): Promise<Hit[]> =>
  Promise.all(results.slice(0, most).map((result) => result.data()));

/** The best pages of a version for a query, and how many there are. */
export async function findPages(
  pagefind: Pagefind,
  query: string,
  version: string,
): Promise<{ hits: Hit[]; count: number }> {
  const lookUp: LookUp = async (terms) =>
    (await pagefind.search(terms, { filters: { version: `v${version}` } })).results;
  const [typed, spaced] = [query.trim(), spaceOut(query).trim()];
  const areThere = await Promise.all(spaced.split(/\s+/).map((word) => isThere(word.replaceAll('"', ''), lookUp)));
  const ranked = spaced && areThere.every(Boolean) ? await lookUp(spaced) : [];
  if (spaced === typed || /[\s"]/.test(typed)) return { hits: await read(ranked, mostPages), count: ranked.length };

  // Characters that were typed together are best found together, but Pagefind does not rank a phrase's pages.
  const together = new Map((await lookUp(`"${spaced}"`)).map((result) => [result.id, result]));
  const results = together.size > 0 ? ranked.flatMap(({ id }) => together.get(id) ?? []) : ranked;
  const isTitled = ({ meta }: Hit): number => Number(closeUp(meta.title ?? '').includes(typed));
  const hits = (await read(results, mostRead)).sort((a, b) => isTitled(b) - isTitled(a));
  return { hits: hits.slice(0, mostPages), count: results.length };
}

/**
 * Whether a word occurs in the index. For one that does not, Pagefind falls back to a prefix, such as "CA" for
 * "cassandra".
 */
async function isThere(word: string, lookUp: LookUp): Promise<boolean> {
  if (plain(word) === '' || (await lookUp(`"${word}"`)).length > 0) return true;
  // The word may be the start of a longer one, as it is while the reader types.
  for (const result of (await lookUp(word)).slice(0, mostRead)) {
    if (plain((await result.data()).content).includes(plain(word))) return true;
  }
  return false;
}
