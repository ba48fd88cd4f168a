import { posix } from 'node:path';
import type { BlockId } from '../../../core/cause.ts';
import type { OutputPosition } from '../../../core/diagnostic.ts';
import { linesOf } from '../../../core/text.ts';
import { blockLinesOf, oldLinesOf } from '../../../examples/assemble/origins.ts';
import { positionIn } from '../../compare/go-output.ts';
import type { FileAction } from '../../select/actions.ts';

interface Origin extends BlockId {
  /** In the block's text, from 1. */
  line: number;
  /** How much further right the line begins in the file than in the block. */
  shift: number;
}

/** A block that has gone into a Go file, and has yet to be compiled. */
export interface OpenBlock extends BlockId {
  action: FileAction;
}

export interface WrittenFile {
  /** Where the shell put it. */
  path: string;
  /** That path as the shell's output shows it. */
  shownPath: string;
  text: string;
  /** For each of its lines, the block that it came from. */
  origins: Origin[];
  /** Other texts that it may have, because an edit fits in several places and the compiler has yet to choose. */
  alternatives: string[];
  /** How many commands had been run when it was last written. */
  generation: number;
  open: OpenBlock[];
  /** The compiler's message, if a command has failed on it in just the way that the page shows. */
  shownError?: string;
}

/** Remembers where each file really lies, and which block each of its lines came from. */
export class WrittenFiles {
  readonly #files = new Map<string, WrittenFile>();
  /** Counts the writes. */
  revision = 0;

  at(path: string): WrittenFile | undefined {
    return this.#files.get(path);
  }

  all(): WrittenFile[] {
    return [...this.#files.values()];
  }

  /** `linesBefore` is how much of the block comes before the file's text. */
  add(place: Pick<WrittenFile, 'path' | 'shownPath' | 'generation'>, part: OpenBlock, linesBefore = 0): void {
    const { segment, block, action } = part;
    const before = this.at(place.path);
    const kept = action.flags.append || action.edit ? before : undefined;
    const own = linesOf(action.text).map((_, index) => ({ segment, block, line: linesBefore + index + 1, shift: 0 }));
    this.revision++;
    this.#files.set(place.path, {
      ...place,
      text: (action.edit ? '' : (kept?.text ?? '')) + action.text,
      origins: action.edit ? originsAfter(action.text, before, part) : [...(kept?.origins ?? []), ...own],
      alternatives: action.edit?.alternatives ?? [],
      open: place.path.endsWith('.go') ? [...(kept?.open ?? []), part] : [],
    });
  }

  /** Settles on one of the ways in which a file may read. Its lines are the same ones, in other places. */
  choose(file: WrittenFile, text: string): void {
    const [lines, old] = [linesOf(file.text).map((line) => line.trim()), oldLinesOf(text, file.text)];
    const origins = linesOf(text).map(
      (line, index) => file.origins[old[index] ?? Math.max(0, lines.indexOf(line.trim()))] as Origin,
    );
    Object.assign(file, { text, origins, alternatives: [] });
  }

  /** The file that output means by a name. `go test` gives none of its folder. */
  named(name: string, cwd: string): WrittenFile | undefined {
    const exact = posix.resolve(cwd, name);
    const alike = this.all().filter(({ shownPath }) => shownPath.endsWith(`/${posix.normalize(name)}`));
    return this.all().find(({ shownPath }) => shownPath === exact) ?? (alike.length === 1 ? alike[0] : undefined);
  }

  /** Finds the blocks that lines of output are about. `cwd` is the folder in which they were printed. */
  positionsIn(lines: string[], cwd: string): OutputPosition[] {
    return lines.flatMap((text): OutputPosition[] => {
      const position = positionIn(text);
      const origins = (position && this.named(position.path, cwd)?.origins) ?? [];
      const origin = position && origins[Math.min(position.line, origins.length) - 1];
      if (!origin) return [];
      const { segment, block, line, shift } = origin;
      return [
        { segment, block, line, column: position.column && Math.max(1, position.column - shift), text: text.trim() },
      ];
    });
  }
}

/** Lines that an edit has left alone keep their blocks. */
function originsAfter(text: string, before: WrittenFile | undefined, { segment, block, action }: OpenBlock): Origin[] {
  const shown = action.edit?.blockText ?? '';
  const [old, own] = [oldLinesOf(text, before?.text ?? ''), blockLinesOf(text, before?.text ?? '', shown)];
  const shownLines = shown.split('\n');
  return linesOf(text).map((line, index) => {
    const at = own[index] ?? 0;
    const shift = line.search(/\S|$/) - (shownLines[at] ?? '').indexOf(line.trim());
    return before?.origins[old[index] ?? -1] ?? { segment, block, line: at + 1, shift };
  });
}
