// Any bytes are valid Windows-1252, so text in another code page has to be told by its look. Each pattern here is for
// bytes read as Latin-1, and is something that no language of Western Europe writes.

const letter = String.raw`[A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\xff]`;
const accented = String.raw`[\xc0-\xff]`;

const foreignSigns = [
  // Bytes that Windows-1252 leaves undefined.
  String.raw`[\x81\x8d\x8f\x90\x9d]`,
  // Cyrillic, Greek, Hebrew, Arabic and the double-byte codes: whole words of high bytes.
  String.raw`(?!(.)\1)[\xa1-\xaa\xac-\xba\xbc-\xff]{4}|(?<!${letter})(?!(.)\2)${accented}{3}(?!${letter})`,
  // Shift-JIS, whose kana start with these.
  String.raw`[\x82\x83][\x40-\xfc][\x82\x83\x88-\x9f]|[\x88-\x8b\x98][\x40-\xfc][\x82\x83\x88-\x9f]`,
  // Central European letters, and halves of double-byte characters, come out as signs within a word.
  String.raw`${letter}[\xa3\xa5\xaa\xaf\xb1\xb3\xb9\xba\xbc\xbe\xbf\x9f][a-z\xe0-\xff]|[\xa1-\xa8\xac\xaf\xb1-\xb3\xb6\xb8\xb9\xbc-\xbe]${accented}{2}|${accented}[\xa2-\xa8\xac\xaf\xb1\xb6\xb8\xbc-\xbe]`,
  // Signs that stand alone if they are used at all.
  String.raw`${letter}[\xa4\xa6\xa8\xaf\xb8]${letter}`,
  // Czech ě and ř: Italian has ì only at the end of a word, and Danish has ø beside no acute í.
  String.raw`[a-z]\xec[a-z\x9a\x9e]|\xf8[a-z]{0,8}[\xed\xe1\x9a\x9e]|[\xed\xe1\x9a\x9e][a-z]{0,8}\xf8`,
];
const foreign = new RegExp(foreignSigns.join('|'));

/** Returns the offset of the first sign that a text is not Windows-1252, or -1. */
export function signOfOtherCodePage(latin1: string): number {
  const found = latin1.search(foreign);
  // Turkish ı, ş and ğ come out as Icelandic letters, but without the accents that Icelandic is full of.
  return found >= 0 || /[\xe1\xed\xf3\xfa\xe6]/.test(latin1) ? found : latin1.search(/[a-z][\xfd\xfe\xf0]/);
}

/**
 * Whether some of the text is UTF-8. A French word's last letter, a no-break space and a guillemet can look like it,
 * and are exempt.
 */
export function hasUtf8(latin1: string): boolean {
  return /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}|[\xe3-\xef](?![\xa0\xbb\xab\x85\x92\x94\x96\x97]{2})[\x80-\xbf]{2}/.test(
    latin1,
  );
}

/** Finds the charset that a `<meta>` declares in the first 1,024 bytes, where browsers look for it. */
export function declaredCharset(latin1: string): { label: string; offset: number } | undefined {
  const match = /^[ \t]*(?:<[^<>]*>\s*)*?<meta\s[^>]*?charset\s*=\s*["']?([\w:.-]+)/im.exec(latin1.slice(0, 1024));
  return match ? { label: match[1] as string, offset: match.index } : undefined;
}
