import { posix } from 'node:path';
import { linesOf } from '../../core/text.ts';
import type { FileAction } from '../plan/actions.ts';
import type { BlockId, Mention } from './outcome.ts';

interface Origin extends BlockId {
  /** In the block's text, from 1. */
  line: number;
}

/** A block that has gone into a Go file, and still lacks its verdict. */
export interface OpenBlock extends BlockId {
  action: FileAction;
  /** A transcript typed it in, and keeps its own pass. */
  isTyped: boolean;
}

export interface WrittenFile {
  /** Where the shell put it. */
  path: string;
  /** The same, as output shows it. */
  shownPath: string;
  text: string;
  /** For each of its lines. */
  origins: Origin[];
  open: OpenBlock[];
  /** A command has failed on it in just the way that the page shows. */
  isMeantToFail: boolean;
}

export interface Position {
  path: string;
  line: number;
  column?: number;
}

/** The place that a line of Go's output names. */
export function positionIn(text: string): Position | undefined {
  const [, path, line, column] = /([^\s:()"']*\.go):(\d+)(?::(\d+))?/.exec(text.slice(0, 500)) ?? [];
  return path === undefined ? undefined : { path, line: Number(line), column: column ? Number(column) : undefined };
}

/** Remembers where each file really lies, and which block each of its lines came from. */
export class WrittenFiles {
  readonly #files = new Map<string, WrittenFile>();

  at(path: string): WrittenFile | undefined {
    return this.#files.get(path);
  }

  all(): WrittenFile[] {
    return [...this.#files.values()];
  }

  /** `linesBefore` is how much of the block comes before the file's text. */
  add(place: Pick<WrittenFile, 'path' | 'shownPath'>, part: OpenBlock, linesBefore = 0): void {
    const { segment, block, action } = part;
    const kept = action.flags.append ? this.at(place.path) : undefined;
    const origins = linesOf(action.text).map((_, index) => ({ segment, block, line: linesBefore + index + 1 }));
    this.#files.set(place.path, {
      ...place,
      text: (kept?.text ?? '') + action.text,
      origins: [...(kept?.origins ?? []), ...origins],
      open: place.path.endsWith('.go') ? [...(kept?.open ?? []), part] : [],
      isMeantToFail: false,
    });
  }

  /** The file that output means by a name. `go test` gives none of its folder. */
  named(name: string, cwd: string): WrittenFile | undefined {
    const exact = posix.resolve(cwd, name);
    const alike = this.all().filter(({ shownPath }) => shownPath.endsWith(`/${posix.normalize(name)}`));
    return this.all().find(({ shownPath }) => shownPath === exact) ?? (alike.length === 1 ? alike[0] : undefined);
  }

  /** `cwd` is the directory that the output was printed in, as output shows it. */
  mentionsIn(lines: string[], cwd: string): Mention[] {
    return lines.flatMap((text): Mention[] => {
      const position = positionIn(text);
      const origins = (position && this.named(position.path, cwd)?.origins) ?? [];
      const origin = position && origins[Math.min(position.line, origins.length) - 1];
      return origin ? [{ ...origin, text: text.trim(), isCompilerError: position.column !== undefined }] : [];
    });
  }
}
