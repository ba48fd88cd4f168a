const names = new Map([
  ['\u00a0', 'no-break space'],
  ['\u00ad', 'soft hyphen'],
  ['\u2007', 'figure space'],
  ['\u200b', 'zero-width space'],
  ['\u200e', 'left-to-right mark'],
  ['\u200f', 'right-to-left mark'],
  ['\u202f', 'narrow no-break space'],
  ['\u2060', 'word joiner'],
  ['\ufeff', 'byte-order mark'],
]);
const unseen = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g;
const fixedSpaces = /[ \u00a0\u2007\u202f]+/g;

/** Normalizes text, so that texts that look the same are equal. */
export function asSeen(text: string): string {
  return /[\u00a0-\uffff]/.test(text) ? text.replace(unseen, '').replace(fixedSpaces, ' ').trim().normalize() : text;
}

/** Names the invisible characters that an edit adds or removes, since marking them shows the reader nothing. */
export function invisibleIn(removed: string, added: string): string[] {
  const countIn = (text: string, character: string): number => text.split(character).length;
  const found = [...names].flatMap(([character, name]) => {
    const more = countIn(added, character) - countIn(removed, character);
    return more === 0 ? [] : `${name} ${more > 0 ? 'added' : 'removed'}`;
  });
  return removed !== added && removed.normalize() === added.normalize() ? ['accent encoded another way'] : found;
}
