import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { hashBytes, hashOf } from '../../core/hash.ts';
import { isExecutable } from '../../go/host-go.ts';
import type { Site } from '../../versions/types.ts';

/** A site's own programs for its examples. */
export interface Tools {
  folders: string[];
  /** Changes with the programs, so that a pass with an old one is not reused. */
  key: string;
}

export function toolsOf({ dir, config }: Site): Tools {
  const folders = (config.tools ?? []).map((folder) => resolve(dir, folder));
  const programs = folders.flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .map((name) => join(folder, name)),
  );
  return { folders, key: hashOf(programs.filter(isExecutable).map((path) => hashBytes(readFileSync(path)))) };
}
