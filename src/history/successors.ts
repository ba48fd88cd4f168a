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

/** What a change has made of a declaration that it took away. Where that is not clear, it gives nothing. */
export function successorOf(old: PlacedDeclaration, { before, after }: ApiChange): PlacedDeclaration | undefined {
  const isIn = (list: PlacedDeclaration[], { folder, name }: PlacedDeclaration): boolean =>
    list.some((each) => each.folder === folder && each.name === name);
  const [gone, added] = [before.filter((each) => !isIn(after, each)), after.filter((each) => !isIn(before, each))];
  const only = (list: PlacedDeclaration[]): PlacedDeclaration | undefined => (list.length === 1 ? list[0] : undefined);
  const forwarded = forwardsTo(old);
  if (forwarded) return { ...old, name: old.name.replace(/\w+$/, forwarded) };
  const namesakes = added.filter(({ name }) => lastNameOf(name) === lastNameOf(old.name));
  const moved = only(namesakes.filter(({ name }) => name === old.name));
  if (moved) return moved;

  // The same change may rename the types in a signature, and the type that a member is of.
  const changing = new Set([...gone, ...added].map(({ name }) => lastNameOf(name)));
  const plain = (text: string): string =>
    text.replace(/(?:\b[a-z]\w*\.)?(\w+)/g, (word, name) => (changing.has(name) ? '_' : word));
  const evidenceFor = (from: PlacedDeclaration, to: PlacedDeclaration): number => {
    const isOfOneOwner = ownerOf(from) === ownerOf(to) || (changing.has(ownerOf(from)) && changing.has(ownerOf(to)));
    if (from.kind !== to.kind || !isOfOneOwner || plain(from.signature) !== plain(to.signature)) return 0;
    const [bodies, docs] = (['body', 'doc'] as const).map((part) =>
      likeness(wordsOf(plain(from[part])), wordsOf(plain(to[part]))),
    );
    const isInPlace = from.folder === to.folder && plain(from.follows ?? '') === plain(to.follows ?? '');
    const isBodyKept = from.body !== '' && plain(from.body) === plain(to.body);
    const isBodyOther = from.body.length > 40 && (bodies ?? 0) < 0.5;
    return isBodyOther
      ? 0
      : Number(isBodyKept) +
          (bodies ?? 0) +
          (docs ?? 0) +
          likeness(humpsOf(from.name), humpsOf(to.name)) +
          Number(isInPlace);
  };
  const best = (
    list: PlacedDeclaration[],
    score: (each: PlacedDeclaration) => number,
  ): PlacedDeclaration | undefined => {
    const [first, second] = list.map((each) => [score(each), each] as const).sort(([a], [b]) => b - a);
    return first && first[0] >= leastEvidence && first[0] - (second?.[0] ?? 0) >= leastLead ? first[1] : undefined;
  };
  const renamed = best(added, (each) => evidenceFor(old, each));
  if (renamed && best(gone, (each) => evidenceFor(each, renamed)) === old) return renamed;
  return only(namesakes.filter(({ folder, kind }) => folder === old.folder && kind !== old.kind));
}

// Each of body, comment, name and place gives up to 1, and a body that is kept as it was 1 more.
const leastEvidence = 1;
const leastLead = 0.25;
