import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

interface Manifest {
  name: string;
  version: string;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** As Node finds a package. `require.resolve` would be refused by one that does not export its manifest. */
function folderOf(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return realpathSync.native(folder);
  return dirname(from) === from ? undefined : folderOf(name, dirname(from));
}

export function installedVersion(name: string, from: string): string | undefined {
  const folder = folderOf(name, from);
  return folder && manifestIn(folder).version;
}

/**
 * `name@version` of all that a package depends on, at any depth, and of its own peers.
 * Optional packages are left out: they differ by platform, and the results of several machines are to merge.
 */
export function dependencyVersions(root: string): string[] {
  const folders = new Set([root]);
  const versions = new Set<string>();
  for (const folder of folders) {
    const { name, version, dependencies = {} } = manifestIn(folder);
    versions.add(`${name}@${version}`);
    for (const each of Object.keys(dependencies)) folders.add(folderOf(each, folder) ?? root);
  }
  for (const peer of Object.keys(manifestIn(root).peerDependencies ?? {})) {
    const folder = folderOf(peer, root);
    if (folder) versions.add(`${peer}@${manifestIn(folder).version}`);
  }
  return [...versions].sort();
}
