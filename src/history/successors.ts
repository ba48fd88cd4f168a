import { typosBetween } from '../core/nearest.ts';
import { collapseSpace } from '../core/text.ts';
import { lastNameOf } from './declarations.ts';
import type { ApiChange, PlacedDeclaration } from './history.ts';

const ownerOf = ({ name }: PlacedDeclaration): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));
const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? [];
const humpsOf = (name: string): string[] =>
  (lastNameOf(name).match(/[A-Z]+(?![a-z])|[A-Z][a-z]*|\d+/g) ?? []).map((hump) => hump.toLowerCase());

/** The share of two lists that they have in common, from 0 to 1. */
function likeness(some: string[], others: string[]): number {
  const [a, b] = [new Set(some), new Set(others)];
  return a.size + b.size === 0 ? 0 : (2 * [...a].filter((each) => b.has(each)).length) / (a.size + b.size);
}

/** The name to which a declaration does no more than lead: `return New(a, b)`, or `= New`. */
function forwardsTo({ kind, signature, body }: PlacedDeclaration): string | undefined {
  if (kind === 'type' || kind === 'value') return /^= ([A-Z]\w*)$/.exec(signature)?.[1];
  const [, name, args = ''] = /^\{ (?:return )?(?:\w+\.)?([A-Z]\w*)\(([\w, .]*)\) \}$/.exec(body) ?? [];
  const parameters = parametersOf(signature).map((parameter) => wordsOf(parameter)[0]);
  return wordsOf(args).join() === parameters.join() ? name : undefined;
}

/** As they are written, such as `a` and `b int`. */
export function parametersOf(signature: string): string[] {
  const parameters = [''];
  let depth = 0;
  for (const character of signature.replace(/^\[.*?\](?=\()/, '')) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (depth === 0) break;
    if (depth === 1 && character === ',') parameters.push('');
    else if (depth > 1 || character !== '(') parameters[parameters.length - 1] += character;
  }
  return parameters.map((parameter) => parameter.trim()).filter(Boolean);
}

export function deprecationNoteOf({ doc }: PlacedDeclaration): string | undefined {
  const note = /^Deprecated: .*(?:\n(?!go:).+)*/m.exec(doc)?.[0];
  return note && collapseSpace(note);
}

export interface Successor {
  declaration: PlacedDeclaration;
  /** It is the same thing under another name or in another place, and not just what came instead. */
  isCertain: boolean;
}

/** How two declarations compare, but for the names that their change has brought or taken away. */
interface Resemblance {
  /** Each of body, comment, name and place gives up to 1, and a body that is kept as it was 1 more. */
  score: number;
  isCertain: boolean;
}

const leastScore = 1;
const leastLead = 0.25;
/** A shorter body, such as `{ return nil }`, fits many functions. */
const tellingBody = 40;

/** NewLRU for NewExpirableLRU, or SetURL for SetUrl. */
function isShortFor(name: string, other: string): boolean {
  const [some, more] = [humpsOf(name), humpsOf(other)];
  const rest = more.filter((hump) => !some.includes(hump));
  return some.every((hump) => more.includes(hump)) && !rest.some((hump) => /^(no|not|non|un|must|without)$/.test(hump));
}

function resemblanceOf(from: PlacedDeclaration, to: PlacedDeclaration, changing: Set<string>): Resemblance {
  // The same change may rename the types in a signature, and a move adds and drops qualifiers.
  const plain = (text = ''): string =>
    text.replace(/(?:\b[a-z]\w*\.)?\b([A-Z]\w*)/g, (word, name) =>
      changing.has(name) ? '_' : from.folder === to.folder ? word : name,
    );
  const isOfOneOwner = ownerOf(from) === ownerOf(to) || (changing.has(ownerOf(from)) && changing.has(ownerOf(to)));
  const [bodies = 0, docs = 0] = (['body', 'doc'] as const).map((part) =>
    likeness(wordsOf(plain(from[part])), wordsOf(plain(to[part]))),
  );
  const isTelling = from.body.length > tellingBody;
  if (
    from.kind !== to.kind ||
    !isOfOneOwner ||
    plain(from.signature) !== plain(to.signature) ||
    (isTelling && bodies < 0.5)
  )
    return { score: 0, isCertain: false };
  const isBodyKept = plain(from.body) === plain(to.body);
  const isDocKept = wordsOf(from.doc).length > 2 && wordsOf(plain(from.doc)).join() === wordsOf(plain(to.doc)).join();
  const isDocOther = from.doc !== '' && to.doc !== '' && docs < 0.6;
  // A letter more or fewer is a spelling. Another letter, as in Get and Set, is another name.
  const isRespelt =
    !/\d/.test(from.name) &&
    from.name.length !== to.name.length &&
    typosBetween(lastNameOf(from.name), lastNameOf(to.name)) <= 1;
  const isNamedAlike = isRespelt || isShortFor(from.name, to.name) || isShortFor(to.name, from.name);
  const isInPlace = from.folder === to.folder && plain(from.follows) === plain(to.follows);
  return {
    score:
      Number(isBodyKept && from.body !== '') +
      bodies +
      docs +
      likeness(humpsOf(from.name), humpsOf(to.name)) +
      Number(isInPlace),
    isCertain:
      !isDocOther && (isBodyKept ? isTelling || isDocKept || isNamedAlike : isNamedAlike && (isTelling || isDocKept)),
  };
}

/** What a change has made of a declaration that it took away. Where nothing stands out, it gives nothing. */
export function successorOf(old: PlacedDeclaration, { before, after }: ApiChange): Successor | undefined {
  const forwarded = forwardsTo(old);
  if (forwarded) return { declaration: { ...old, name: old.name.replace(/\w+$/, forwarded) }, isCertain: true };
  const isIn = (list: PlacedDeclaration[], { folder, name }: PlacedDeclaration): boolean =>
    list.some((each) => each.folder === folder && each.name === name);
  const [gone, added] = [before.filter((each) => !isIn(after, each)), after.filter((each) => !isIn(before, each))];
  const changing = new Set([...gone, ...added].map(({ name }) => lastNameOf(name)));
  const best = (
    list: PlacedDeclaration[],
    scoreOf: (each: PlacedDeclaration) => number,
  ): PlacedDeclaration | undefined => {
    const [first, second] = list.map((each) => [scoreOf(each), each] as const).sort(([a], [b]) => b - a);
    return first && first[0] >= leastScore && first[0] - (second?.[0] ?? 0) >= leastLead ? first[1] : undefined;
  };
  const likeliest = best(added, (each) => resemblanceOf(old, each, changing).score);
  if (likeliest && best(gone, (each) => resemblanceOf(each, likeliest, changing).score) === old)
    return { declaration: likeliest, isCertain: resemblanceOf(old, likeliest, changing).isCertain };
  const [namesake, other] = added.filter(({ name }) => lastNameOf(name) === lastNameOf(old.name));
  return namesake && !other
    ? { declaration: namesake, isCertain: namesake.folder === old.folder && namesake.kind !== old.kind }
    : undefined;
}
