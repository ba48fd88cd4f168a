import { readFileSync, realpathSync, statSync } from 'node:fs';
import type { Edit } from '../../core/diagnostic.ts';
import { withEdits } from '../../core/edits.ts';
import { writeAtomically } from '../../core/files.ts';
import { blankOut, parseGo } from '../../core/go-tree.ts';
import type { SourceFile } from '../../load/files/source-file.ts';
import { unsaved } from '../../load/files/unsaved.ts';
import { type Decoded, decodeExactly, encode } from '../../page/decode.ts';

const codeOf = (source: string): string => blankOut(source, parseGo(source).comments).replace(/\s+/g, ' ');

/** A file with the mends that are being tried. Checks read those, and the disk has none until `save`. */
export class Draft {
  readonly label: string;
  readonly path: string;
  readonly original: string;
  text: string;
  readonly #bytes: Buffer;
  readonly #encoding: Decoded['encoding'];

  constructor({ label, diskPath = '', encoding, read }: SourceFile) {
    this.label = label;
    this.path = realpathSync(diskPath);
    this.#bytes = read();
    ({ text: this.original, encoding: this.#encoding } = decodeExactly(this.#bytes, label, encoding));
    this.text = this.original;
  }

  /** Whether the file's encoding has the new text, and in a Go file whether only comments change. */
  takes(edits: Edit[]): boolean {
    const text = withEdits(this.text, edits);
    return (
      encode({ text, encoding: this.#encoding }) !== undefined &&
      (!this.path.endsWith('.go') || codeOf(text) === codeOf(this.text))
    );
  }

  apply(edits: Edit[]): void {
    this.#become(withEdits(this.text, edits));
  }

  reset(): void {
    this.#become(this.original);
  }

  /** Gives false, and writes nothing, if the file has changed since it was read. */
  save(): boolean {
    const isSame = readFileSync(this.path).equals(this.#bytes);
    if (isSame) writeAtomically(this.path, unsaved.get(this.path) ?? this.#bytes, statSync(this.path).mode);
    unsaved.delete(this.path);
    return isSame;
  }

  #become(text: string): void {
    this.text = text;
    unsaved.set(this.path, encode({ text, encoding: this.#encoding }) ?? this.#bytes);
  }
}
