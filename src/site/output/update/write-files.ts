import { closeSync, fstatSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { signatureOf } from '../../../core/files.ts';

export interface Batch {
  root: string;
  files: [path: string, content: string | Uint8Array][];
}

/** `a/b` for `a/b/c`, and nothing for `a`. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** Never makes `root` itself: if the build has been stopped and has removed that, it is to stay away. */
export function makeFolder(root: string, folder: string, made: Set<string>): void {
  if (folder === '' || made.has(folder)) return;
  makeFolder(root, parentOf(folder), made);
  try {
    mkdirSync(`${root}/${folder}`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  made.add(folder);
}

/** Gives each file's signature. */
export function writeBatch({ root, files }: Batch): string[] {
  const made = new Set<string>();
  return files.map(([path, content]) => {
    makeFolder(root, parentOf(path), made);
    const file = openSync(`${root}/${path}`, 'w');
    try {
      writeFileSync(file, content);
      return signatureOf(fstatSync(file));
    } finally {
      closeSync(file);
    }
  });
}
