import { posix } from 'node:path';
import { countLineBreaks } from '../../core/text.ts';
import type { FileAction } from '../plan/actions.ts';
import type { Mention } from './outcome.ts';

export interface WrittenPart {
  segment: number;
  action: FileAction;
  /** The line of the file where this block begins: not 1 after `append`. */
  firstLine: number;
  /** A command that compiles it has done what the page shows. */
  isProven: boolean;
}

export const sourcePosition = /([^\s:()"']*\.go):(\d+)(:\d+)?/;

/** Remembers which block each line of each file came from. */
export class WrittenFiles {
  readonly #parts = new Map<string, WrittenPart[]>();

  partsAt(path: string): WrittenPart[] {
    return this.#parts.get(path) ?? [];
  }

  all(): WrittenPart[] {
    return [...this.#parts.values()].flat();
  }

  /** `linesBefore` is how much of the block comes before the file's text. */
  add(segment: number, action: FileAction, linesBefore = 0): void {
    const path = action.tracedPath ?? action.path;
    const kept = action.flags.append ? this.partsAt(path) : [];
    const last = kept.at(-1);
    const firstLine = last ? last.firstLine + countLineBreaks(last.action.text) : 1 - linesBefore;
    this.#parts.set(path, [...kept, { segment, action, firstLine, isProven: false }]);
  }

  prove(paths: string[]): void {
    for (const part of paths.flatMap((path) => this.partsAt(path))) part.isProven = true;
  }

  mentionsIn(lines: string[], cwd: string | undefined): Mention[] {
    return lines.flatMap((text): Mention[] => {
      const [, name, number, column] = sourcePosition.exec(text.slice(0, 500)) ?? [];
      if (name === undefined) return [];
      // `go test` names a file without its folder.
      const alike = [...this.#parts.keys()].filter((path) => `/${path}`.endsWith(`/${posix.normalize(name)}`));
      const exact = posix.resolve(cwd ?? '/', name);
      const parts = this.partsAt(this.#parts.has(exact) || alike.length !== 1 ? exact : (alike[0] as string));
      const part = parts.findLast(({ firstLine }) => firstLine <= Number(number));
      if (!part) return [];
      const line = Number(number) - part.firstLine + 1;
      return [
        {
          segment: part.segment,
          block: part.action.block,
          line,
          text: text.trim(),
          isCompilerError: column !== undefined,
        },
      ];
    });
  }
}
