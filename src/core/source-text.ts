import { floorIndex } from './collections.ts';
import { ContentError, errorAt, type Location } from './diagnostic.ts';

/** A file's text, which turns offsets into lines and columns. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  get lineStarts(): number[] {
    this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)];
    return this.#lineStarts;
  }

  locate(offset: number): Location {
    const index = floorIndex(this.lineStarts, offset);
    return { file: this.file, line: index + 1, column: offset - (this.lineStarts[index] as number) + 1 };
  }

  offsetOf(line: number, column: number): number {
    return (this.lineStarts[line - 1] ?? this.text.length) + column - 1;
  }

  error(offset: number, message: string, help: string): ContentError {
    return new ContentError([errorAt(this.locate(offset), message, help)]);
  }
}
