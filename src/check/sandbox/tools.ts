import { readdirSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { hashBytes, hashOf } from '../../core/hash.ts';
import type { Site } from '../../load/types.ts';

/** Where examples find the machine's programs. */
export const systemPath = ['/usr/local/bin', '/usr/bin', '/bin'];

/** A site's own programs for its examples. */
export interface Tools {
  folders: string[];
  /** A hash of every file in the folders, because a program may read the files beside it. */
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

/**
 * Hashes the names and sizes of the system's programs. Their times are left out, since they differ on every new CI
 * runner.
 */
export function systemProgramsKey(): string {
  const programsIn = (folder: string): unknown =>
    orNothing(() => readdirSync(folder).sort())?.map((name) => [
      name,
      orNothing(() => statSync(join(folder, name)).size),
    ]);
  systemKey ??= hashOf(systemPath.map(programsIn));
  return systemKey;
}

/** Returns undefined if reading fails. A file that docproof cannot read cannot affect a page either. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
