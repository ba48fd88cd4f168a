import { groupBy } from '../core/collections.ts';
import type { ApiEntry } from '../go/type-checker.ts';
import type { ApiChange } from './types.ts';

/** Removes major versions from the import paths in a text, so that `lib/v2/x` and `lib/v3/x` become equal. */
export function withoutMajor(text: string): string {
  return text.replace(/[/.]v\d+(?=[/#]|$)/g, '');
}

/** Returns a key for an exported name that is the same in every major version of its module. */
export const identityOf = (path: string, name: string): string => withoutMajor(`${path}#${name}`);

/** A release's API, and for each name's identity the pages that use it. */
export interface Surface {
  entries: ApiEntry[];
  users: Map<string, string[]>;
}

const order: ApiChange['change'][] = ['removed', 'changed', 'deprecated', 'added'];

/**
 * Lists the changes between two APIs. As in x/exp/apidiff, the members of an added or removed type are not listed, and
 * a renamed type with an alias counts as the same type.
 */
export function compareApi(old: Surface, now: Surface): ApiChange[] {
  const [before, after] = [old, now].map(
    ({ entries }) => new Map(entries.map((each) => [identityOf(each.package, each.name), each])),
  ) as [Map<string, ApiEntry>, Map<string, ApiEntry>];
  const shapeOf = ({ shape }: ApiEntry): string =>
    withoutMajor(shape).replace(/‹(.*?)›/g, (named, identity: string) => {
      const alias = after.get(identity)?.aliasOf ?? before.get(identity)?.aliasOf;
      return alias?.startsWith('‹') ? withoutMajor(alias) : named;
    });
  const members = groupBy([...new Set([...before.keys(), ...after.keys()])], ownerOf);

  const changes = [...members.values()].flat().flatMap((identity): ApiChange[] => {
    const [was, is] = [before.get(identity), after.get(identity)];
    const owner = ownerOf(identity);
    if (owner !== identity && !(before.has(owner) && after.has(owner))) return [];
    const { package: path, packageName, name } = (is ?? was) as ApiEntry;
    const { users } = is ? now : old;
    const named = was && is ? [identity] : (members.get(identity) ?? [identity]);
    const pages = [...new Set(named.flatMap((each) => users.get(each) ?? []))];
    const as = (change: ApiChange['change'], note?: string): ApiChange[] => [
      {
        name: `${packageName}.${name}`,
        package: path,
        change,
        old: was?.signature ?? null,
        new: is?.signature ?? null,
        pages,
        note,
      },
    ];
    if (!was || !is) return as(is ? 'added' : 'removed');
    return [
      ...(shapeOf(was) === shapeOf(is) ? [] : as('changed', unseenChange(was, is))),
      ...(is.deprecation && !was.deprecation ? as('deprecated', is.deprecation) : []),
    ];
  });
  return changes.sort(
    (a, b) =>
      order.indexOf(a.change) - order.indexOf(b.change) ||
      a.package.localeCompare(b.package) ||
      a.name.localeCompare(b.name),
  );
}

/** Returns the identity of the type that a field or method belongs to. Any other identity is returned unchanged. */
export function ownerOf(identity: string): string {
  return identity.replace(/(#[^.]*)\..*/, '$1');
}

function unseenChange(was: ApiEntry, is: ApiEntry): string | undefined {
  if (was.signature !== is.signature) return undefined;
  if (was.shape.includes(' comparable') !== is.shape.includes(' comparable'))
    return is.shape.includes(' comparable')
      ? 'It can now be compared with ==.'
      : 'It can no longer be compared with ==.';
  if (was.shape.includes(' sealed') !== is.shape.includes(' sealed'))
    return is.shape.includes(' sealed')
      ? 'Other packages can no longer implement it.'
      : 'Other packages can now implement it.';
  return 'It differs in what the signature leaves out: a long value, the fields of a struct, or the package of a type.';
}
