/** The arguments of the `git log` whose output `lastEditsIn` reads. A user's settings must not change it. */
export const logArguments = [
  ...[
    '-c',
    'log.showRoot=true',
    '-c',
    'log.showSignature=false',
    '-c',
    'diff.relative=false',
    'log',
    '--topo-order',
    '--full-diff',
  ],
  ...['-z', '--name-status', '--find-renames=100%', '--format=%x01%H %P'],
];

/**
 * For each file, the last commit that changed its content; moving it changes none. Where a shallow clone's history is
 * cut, every file seems new, so those have no commit. `movedTo` gives each file's name for those that it had earlier.
 */
export function lastEditsIn(
  log: string,
  isShallow: boolean,
): { edits: Map<string, string | undefined>; movedTo: Map<string, string> } {
  const edits = new Map<string, string | undefined>();
  const movedTo = new Map<string, string>();
  const fields = log.split('\0');
  let commit: string | undefined;
  for (let at = 0; at < fields.length - 1; at++) {
    const field = (fields[at] as string).trim();
    if (field.startsWith('\x01')) {
      const [id, ...parents] = field.slice(1).split(' ');
      commit = isShallow && parents.length === 0 ? undefined : id;
      continue;
    }
    if (field === '') continue;
    const from = field.startsWith('R') ? (fields[++at] as string).normalize() : undefined;
    const path = (fields[++at] as string).normalize();
    const name = movedTo.get(path) ?? path;
    if (from !== undefined) movedTo.set(from, name);
    else if (!edits.has(name) && field !== 'D') edits.set(name, commit);
  }
  return { edits, movedTo };
}
