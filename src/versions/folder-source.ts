import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { displayPath, isWithin } from '../core/files.ts';
import type { Files, SourceFile } from './types.ts';

/** A `SourceFile.refusal`, as is `leadsNowhere`. */
export const leavesFolder = "it is a link that leaves the version's folder";
export const leadsNowhere = 'it is a link that leads nowhere';

/** Whether a file or folder of this name is never content. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/** A file that is read only when it is asked for. */
export function diskFile(diskPath: string, path: string, label: string = displayPath(diskPath)): SourceFile {
  let size: number | undefined;
  return {
    path,
    label,
    diskPath,
    get size(): number {
      size ??= statSync(diskPath).size;
      return size;
    },
    read: () => readFileSync(diskPath),
  };
}

/** A file that is listed so that its use can be reported, and is never read. */
export function refusedFile(path: string, label: string, refusal: string): SourceFile {
  const read = (): never => {
    throw new Error(refusal);
  };
  return { path, label, size: 0, refusal, read };
}

/** The files below a folder. Links are followed as long as they stay inside it. */
export function readFolder(folder: string, enters: (path: string) => boolean = () => true): Files {
  const root = realpathSync(folder);
  const files: Files = new Map();
  const walk = (real: string, prefix: string, ancestors: string[]): void => {
    const entries = readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    const shownFolder = displayPath(join(folder, prefix));
    for (const entry of entries) {
      const path = prefix + entry.name.normalize();
      const label = join(shownFolder, entry.name);
      const target = entry.isSymbolicLink() ? resolveLink(join(real, entry.name)) : join(real, entry.name);
      if (target === undefined || (entry.isSymbolicLink() && !isWithin(root, target))) {
        files.set(path, refusedFile(path, label, target ? leavesFolder : leadsNowhere));
        continue;
      }
      const kind = entry.isSymbolicLink() ? statSync(target) : entry;
      if (kind.isFile()) files.set(path, diskFile(target, path, label));
      else if (kind.isDirectory() && !isHidden(entry.name) && !ancestors.includes(target) && enters(path)) {
        walk(target, `${path}/`, [...ancestors, target]);
      }
    }
  };
  walk(root, '', [root]);
  return files;
}

function resolveLink(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
