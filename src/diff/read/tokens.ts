import type { Inline } from './inline.ts';

/** Chinese and Japanese have no spaces, so each of their characters is a token. */
const wordCharacter = String.raw`(?:(?![\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}])[\p{L}\p{N}\p{M}_])`;
const anyToken = new RegExp(
  String.raw`${wordCharacter}+(?:['’]${wordCharacter}+|(?<=\d)\.\d+)*|[ \t]+|[^](?:\p{M}|\p{Emoji_Modifier}|\u200d[^])*`,
  'gu',
);
const asciiToken = /\w+(?:'\w+|(?<=\d)\.\d+)*|[ \t]+|[\s\S]/g;
/** The scripts that have no spaces and whose letters mean nothing alone, so that words are found by a dictionary. */
const needsDictionary = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
let segmenter: Intl.Segmenter | undefined;

function wordsOf(token: string): string[] {
  segmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
  return needsDictionary.test(token) ? Array.from(segmenter.segment(token), ({ segment }) => segment) : [token];
}

/** Words, marks and runs of blanks. `don't` and `1.22` are one word each. */
export function tokensOfText(text: string): string[] {
  const tokens = text.match(/[\u0080-\uffff]/.test(text) ? anyToken : asciiToken) ?? [];
  return needsDictionary.test(text) ? tokens.flatMap(wordsOf) : tokens;
}

/** Words, marks and runs of blanks. Joined, they give the text back. */
export function tokensOf({ runs, text }: Inline): string[] {
  if (!runs.some((run) => run.atom && run.text)) return tokensOfText(text);
  const tokens: string[][] = [];
  let pending = '';
  for (const run of runs) {
    if (run.atom && run.text) tokens.push(tokensOfText(pending), [run.text]);
    pending = run.atom && run.text ? '' : pending + run.text;
  }
  return [...tokens, tokensOfText(pending)].flat();
}

export function isBlank(token: string): boolean {
  return token[0] === ' ' || token[0] === '\t';
}

export function countWords(text: string): number {
  return tokensOfText(text).filter((token) => /[\p{L}\p{N}]/u.test(token)).length;
}
