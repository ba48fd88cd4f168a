import { typosBetween } from '../core/nearest.ts';
import { lastNameOf } from './declarations.ts';
import type { ApiChange, PackageDeclaration } from './history.ts';

const ownerOf = ({ name }: PackageDeclaration): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));
const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? [];
const wordsOfName = (name: string): string[] =>
  (lastNameOf(name).match(/[A-Z]+(?![a-z])|[A-Z][a-z]*|\d+/g) ?? []).map((word) => word.toLowerCase());

/** Measures how many items two lists share, from 0 to 1. */
function similarity(some: string[], others: string[]): number {
  const [a, b] = [new Set(some), new Set(others)];
  return a.size + b.size === 0 ? 0 : (2 * [...a].filter((each) => b.has(each)).length) / (a.size + b.size);
}

/** Returns the name that a declaration only forwards to, as with `return New(a, b)` or `= New`. */
function forwardsTo({ kind, signature, body }: PackageDeclaration): string | undefined {
  if (kind === 'type' || kind === 'value') return /^= ([A-Z]\w*)$/.exec(signature)?.[1];
  const [, name, args = ''] = /^\{ (?:return )?(?:\w+\.)?([A-Z]\w*)\(([\w, .]*)\) \}$/.exec(body) ?? [];
  const parameters = parametersOf(signature).map((parameter) => wordsOf(parameter)[0]);
  return wordsOf(args).join() === parameters.join() ? name : undefined;
}

/** Splits a signature's parameters as they are written, such as `a` and `b int`. */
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

export interface Successor {
  declaration: PackageDeclaration;
  /** It is the same declaration, renamed or moved, and not merely something that was added instead. */
  isCertain: boolean;
}

/** How alike two declarations are, ignoring the names that the same change added or removed. */
interface Match {
  /** The body, comment, name and position each add up to 1, and an unchanged body adds 1 more. */
  score: number;
  isCertain: boolean;
}

const minScore = 1;
const minLead = 0.25;
/** A shorter body, such as `{ return nil }`, is no evidence, because many functions have it. */
const distinctiveLength = 40;

/** Says whether all words of a name are in another, as with NewLRU and NewExpirableLRU, and none negates it. */
function isShortFor(name: string, other: string): boolean {
  const [some, more] = [wordsOfName(name), wordsOfName(other)];
  const rest = more.filter((word) => !some.includes(word));
  return some.every((word) => more.includes(word)) && !rest.some((word) => /^(no|not|non|un|must|without)$/.test(word));
}

function matchOf(from: PackageDeclaration, to: PackageDeclaration, changing: Set<string>): Match {
  // The same change may rename the types in a signature, and a move adds and drops qualifiers.
  const plain = (text = ''): string =>
    text.replace(/(?:\b[a-z]\w*\.)?\b([A-Z]\w*)/g, (word, name) =>
      changing.has(name) ? '_' : from.folder === to.folder ? word : name,
    );
  const isOfOneOwner = ownerOf(from) === ownerOf(to) || (changing.has(ownerOf(from)) && changing.has(ownerOf(to)));
  const [bodies = 0, docs = 0] = (['body', 'doc'] as const).map((part) =>
    similarity(wordsOf(plain(from[part])), wordsOf(plain(to[part]))),
  );
  const isDistinctive = from.body.length > distinctiveLength;
  if (
    from.kind !== to.kind ||
    !isOfOneOwner ||
    plain(from.signature) !== plain(to.signature) ||
    (isDistinctive && bodies < 0.5)
  )
    return { score: 0, isCertain: false };
  const isBodyKept = plain(from.body) === plain(to.body);
  const isDocKept = wordsOf(from.doc).length > 2 && wordsOf(plain(from.doc)).join() === wordsOf(plain(to.doc)).join();
  const isDocOther = from.doc !== '' && to.doc !== '' && docs < 0.6;
  // One letter more or fewer is a spelling fix, but a changed letter, as in Get and Set, makes another name.
  const isSpellingFix =
    !/\d/.test(from.name) &&
    from.name.length !== to.name.length &&
    typosBetween(lastNameOf(from.name), lastNameOf(to.name)) <= 1;
  const isNamedAlike = isSpellingFix || isShortFor(from.name, to.name) || isShortFor(to.name, from.name);
  const hasSamePosition = from.folder === to.folder && plain(from.follows) === plain(to.follows);
  return {
    score:
      Number(isBodyKept && from.body !== '') +
      bodies +
      docs +
      similarity(wordsOfName(from.name), wordsOfName(to.name)) +
      Number(hasSamePosition),
    isCertain:
      !isDocOther &&
      (isBodyKept ? isDistinctive || isDocKept || isNamedAlike : isNamedAlike && (isDistinctive || isDocKept)),
  };
}

/** Finds what replaced a declaration that a change removed. It returns nothing if no candidate is clearly best. */
export function successorOf(old: PackageDeclaration, { before, after }: ApiChange): Successor | undefined {
  const forwarded = forwardsTo(old);
  if (forwarded) return { declaration: { ...old, name: old.name.replace(/\w+$/, forwarded) }, isCertain: true };
  const isIn = (list: PackageDeclaration[], { folder, name }: PackageDeclaration): boolean =>
    list.some((each) => each.folder === folder && each.name === name);
  const [gone, added] = [before.filter((each) => !isIn(after, each)), after.filter((each) => !isIn(before, each))];
  const changing = new Set([...gone, ...added].map(({ name }) => lastNameOf(name)));
  const best = (
    list: PackageDeclaration[],
    scoreOf: (each: PackageDeclaration) => number,
  ): PackageDeclaration | undefined => {
    const [first, second] = list.map((each) => [scoreOf(each), each] as const).sort(([a], [b]) => b - a);
    return first && first[0] >= minScore && first[0] - (second?.[0] ?? 0) >= minLead ? first[1] : undefined;
  };
  const likeliest = best(added, (each) => matchOf(old, each, changing).score);
  if (likeliest && best(gone, (each) => matchOf(each, likeliest, changing).score) === old)
    return { declaration: likeliest, isCertain: matchOf(old, likeliest, changing).isCertain };
  const [sameName, other] = added.filter(({ name }) => lastNameOf(name) === lastNameOf(old.name));
  return sameName && !other
    ? { declaration: sameName, isCertain: sameName.folder === old.folder && sameName.kind !== old.kind }
    : undefined;
}
