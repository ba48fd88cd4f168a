import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { displayPath, isWithin, signatureOf } from '../../core/files.ts';
import type { Files, SourceFile } from './source-file.ts';
import { refusedFile } from './source-file.ts';
import { unsaved } from './unsaved.ts';

/** This and `leadsNowhere` are values of `SourceFile.refusal`. */
export const leavesFolder = "it is a link that leaves the version's folder";
export const leadsNowhere = 'it is a link that leads nowhere';

/** Whether a file or folder of this name is never content. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/**
 * Milliseconds before a file's timestamps are trusted. Some disks round them to two seconds, which can hide a second
 * save.
 */
const settlesIn = 2500;

class DiskFile implements SourceFile {
  readonly diskPath: string;
  readonly path: string;
  readonly label: string;
  readonly #unsaved: Buffer | undefined;
  #state: { size: number; stamp: string | undefined } | undefined;

  constructor(diskPath: string, path: string, label: string) {
    this.diskPath = diskPath;
    this.path = path;
    this.label = label;
    this.#unsaved = unsaved.size > 0 ? unsaved.get(resolveLink(diskPath) ?? '') : undefined;
  }

  get size(): number {
    return this.#look().size;
  }

  get stamp(): string | undefined {
    return this.#unsaved ? undefined : this.#look().stamp;
  }

  get isUnsaved(): boolean {
    return this.#unsaved !== undefined;
  }

  readonly read = (): Buffer => this.#unsaved ?? readFileSync(this.diskPath);

  #look(): { size: number; stamp: string | undefined } {
    if (this.#state) return this.#state;
    const stats = statSync(this.diskPath);
    const isSettled = stats.ino !== 0 && Math.max(stats.ctimeMs, stats.mtimeMs) < Date.now() - settlesIn;
    this.#state = { size: stats.size, stamp: isSettled ? signatureOf(stats) : undefined };
    return this.#state;
  }
}

/** A file that is read only when it is asked for. */
export function diskFile(diskPath: string, path: string, label: string = displayPath(diskPath)): SourceFile {
  return new DiskFile(diskPath, path, label);
}

/** The files below a folder. Links are followed as long as they stay inside it. */
export function readFolder(folder: string, enters: (path: string) => boolean = () => true): Files {
  const root = realpathSync(folder);
  const files: Files = new Map();
  const walk = (real: string, prefix: string, ancestors: string[]): void => {
    const entries = readdirSync(real, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    const shownFolder = join(displayPath(join(folder, prefix)), '_').slice(0, -1);
    const realFolder = join(real, sep);
    for (const entry of entries) {
      const path = prefix + entry.name.normalize();
      const label = shownFolder + entry.name;
      const target = entry.isSymbolicLink() ? resolveLink(realFolder + entry.name) : realFolder + entry.name;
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
