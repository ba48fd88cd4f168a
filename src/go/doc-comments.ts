import type { Cache } from '../core/cache.ts';
import type { Progress } from '../core/progress.ts';
import type { Position } from '../page/types.ts';
import { askAnalyzer } from './own-tools.ts';
import type { Toolchain } from './toolchains.ts';

/** A line without its comment markers. In a block of code, it also lacks that block's indentation. */
export interface CommentLine extends Position {
  text: string;
}

/** A comment on a package or declaration, as go/doc/comment reads it. */
export interface DocComment {
  /** The declaration that it is on, as `Name` or `Type.Member`. This is empty for the package's own comment. */
  describes: string;
  /** It is on one name, and not on a group of declarations. */
  isOfOne: boolean;
  /** pkg.go.dev shows it. In any other comment, only the first word is checked. */
  isShown: boolean;
  /** The rules that its `//docproof:ignore NAME` lines name. */
  ignores?: string[];
  parts: {
    kind: 'paragraph' | 'heading' | 'code';
    lines: CommentLine[];
    /** The bracketed texts that have the form of a link to a name. */
    links?: string[];
  }[];
}

/** Reads the doc comments of each of some Go files, given their texts. */
export function readDocComments(
  sources: string[],
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<DocComment[][]> {
  return askAnalyzer('comments', sources, toolchain, cache, progress);
}
