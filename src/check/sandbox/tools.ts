import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { hashBytes, hashOf } from '../../core/hash.ts';
import type { Site } from '../../load/types.ts';

/** Where examples find the machine's programs. */
export const systemPath = ['/usr/local/bin', '/usr/bin', '/bin'];

/** A site's own programs for its examples. */
export interface Tools {
  folders: string[];
  /** Changes with any file in them: a program may read what lies beside it. */
  key: string;
}

export function toolsOf({ dir, config }: Site): Tools {
  const folders = (config.tools ?? []).map((folder) => resolve(dir, folder));
  return { folders, key: hashOf(folders.map(stateOf)) };
}

function stateOf(folder: string): unknown {
  const entries = orNothing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return [entry.name, stateOf(path)];
      const stats = orNothing(() => statSync(path));
      const content = stats?.isFile() && orNothing(() => hashBytes(readFileSync(path)));
      return [entry.name, entry.isSymbolicLink() && readlinkSync(path), Boolean((stats?.mode ?? 0) & 0o100), content];
    });
}

let systemKey: string | undefined;

/** Changes when a program is installed, removed or, as a rule, upgraded. Their times would differ on every new runner. */
export function systemProgramsKey(): string {
  const programsIn = (folder: string): unknown =>
    orNothing(() => readdirSync(folder).sort())?.map((name) => [
      name,
      orNothing(() => statSync(join(folder, name)).size),
    ]);
  systemKey ??= hashOf(systemPath.map(programsIn));
  return systemKey;
}

/** What cannot be read here cannot be read by a page either. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
