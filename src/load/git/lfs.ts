import type { SourceFile } from '../files/source-file.ts';
import { refusedFile } from '../files/source-file.ts';

/** A pointer is three short lines. Files of other sizes need not be read. */
const pointerBytes = { least: 120, most: 400 };

/** Returns the id of the object that a Git LFS pointer refers to, or undefined for any other file. */
export function lfsObjectOf(file: SourceFile): string | undefined {
  try {
    const { size } = file;
    const text = size < pointerBytes.least || size > pointerBytes.most ? '' : file.read().toString();
    return /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(?:ext-.*\n)*oid sha256:([\da-f]{64})\s/.exec(
      text,
    )?.[1];
  } catch {
    // Whatever uses the file will say why it cannot be read.
    return undefined;
  }
}

/** Returns a refused file in place of a Git LFS pointer, which must not be published as if it were the content. */
export function unlessLfsPointer(file: SourceFile): SourceFile {
  if (!lfsObjectOf(file)) return file;
  const help = `Run: git lfs ${file.diskPath ? 'pull' : 'fetch --all'}`;
  return { ...refusedFile(file.path, file.label, 'it is a Git LFS pointer, without its object'), help };
}
