import { diffArrays } from 'diff';
import { align } from '../core/align.ts';
import { getOrAdd } from '../core/collections.ts';
import { blankOut, parseGo } from '../core/go-tree.ts';
import type { Block, Info } from '../page/types.ts';
import { looksLikeGo, packageOf } from './go-syntax/source.ts';

/** Blocks that share a smaller fraction of their words than this are paired only by their position. */
const leastShared = 0.3;

const knownLines = new WeakMap<Block, string[]>();

function withoutComments({ text, info, include }: Block): string {
  const language = (info?.language || include?.path.split('.').at(-1) || '').toLowerCase();
  const isGo =
    /^go(lang)?$/.test(language) || (language === '' && (packageOf(text) !== undefined || looksLikeGo(text)));
  if (isGo) return blankOut(text, parseGo(text).comments);
  // Any other language's comments are told by the marks that most use, outside quotes.
  return text.replace(
    /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|(<!--[\s\S]*?-->|(?<!\S)\/\*[\s\S]*?\*\/|(?<![^\s;])(?:\/\/|#(?=\s|\P{ASCII})).*)/gu,
    (found, comment) => (comment ? found.replace(/[^\n]/g, '') : found),
  );
}

/** Returns a block's lines without comments, and without spaces other than those between words or in strings. */
export function codeLinesOf(block: Block): string[] {
  return getOrAdd(knownLines, block, () =>
    withoutComments(block)
      .split('\n')
      .map((line) =>
        line.replace(/("(?:[^"\\]|\\.)*")|(?<=\w)(\s+)(?=\w)|\s+/g, (_, string, gap) => string ?? (gap ? ' ' : '')),
      ),
  );
}

/** Returns, for each block of a translation, the corresponding block of its source, if any. */
export function pairBlocks(own: Block[], source: Block[]): (Block | undefined)[] {
  const describe = (block: Block): { code: string; words: Set<string> } => {
    const code = codeLinesOf(block).filter(Boolean).join('\n');
    return { code, words: new Set(code.match(/\w+/g)) };
  };
  const partners = align(own.map(describe), source.map(describe), (one, other) => {
    if (one.code === other.code) return 1.5;
    let shared = 0;
    for (const word of one.words) if (other.words.has(word)) shared++;
    const share = (2 * shared) / (one.words.size + other.words.size);
    return share >= leastShared ? share : 0;
  });
  return partners.map((index) => source[index ?? -1]);
}

/**
 * Merges the info strings of a translated block and its source. The translation's flags win, and `hidden` is not
 * inherited.
 */
function infoFrom({ info: own }: Block, { info: source }: Block): Info | undefined {
  if (!source) return own;
  const { hidden: _hidden, ...flags } = source.flags;
  return { language: own?.language || source.language, flags: { ...flags, ...own?.flags } };
}

/** The block's text, with the source's line wherever only comments tell the two apart. */
function withSourceComments(own: Block, source: Block): string {
  const [lines, sourceLines] = [own.text.split('\n'), source.text.split('\n')];
  let [at, sourceAt] = [0, 0];
  for (const { added, removed, count } of diffArrays(codeLinesOf(source), codeLinesOf(own), { maxEditLength: 500 }) ??
    []) {
    if (!added && !removed) lines.splice(at, count, ...sourceLines.slice(sourceAt, sourceAt + count));
    if (!removed) at += count;
    if (!added) sourceAt += count;
  }
  return lines.join('\n');
}

/**
 * Returns a translation's blocks with their own code, but the flags and surrounding prose of the source's. Inference
 * reads only English, so this makes it classify both alike. `keepsProse` is for a translation into English.
 */
export function inSourceSurroundings(own: Block[], source: Block[], keepsProse: boolean): Block[] {
  return pairBlocks(own, source).map((partner, index) => {
    const block = own[index] as Block;
    if (!partner) return block;
    const marked = { ...block, info: infoFrom(block, partner), comment: partner.comment ?? block.comment };
    if (keepsProse) return marked;
    const { prose, proseAfter, heading, tab } = partner;
    return {
      ...marked,
      prose,
      proseAfter,
      heading,
      tab,
      cueText: block.include ? undefined : withSourceComments(block, partner),
    };
  });
}
