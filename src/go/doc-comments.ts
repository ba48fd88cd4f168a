import type { Cache } from '../core/cache.ts';
import type { Progress } from '../core/progress.ts';
import type { Position } from '../page/types.ts';
import { askTool } from './own-tools.ts';
import type { Toolchain } from './toolchains.ts';

/** Without the comment's marks, and in a block of code without that block's indentation. */
export interface CommentLine extends Position {
  text: string;
}

/** A comment on a package or declaration, as go/doc/comment reads it. */
export interface DocComment {
  /** `Name` or `Type.Member`. Empty for the package's own comment. */
  describes: string;
  /** It is not on a group of declarations. */
  isOfOne: boolean;
  /** pkg.go.dev shows it. Of any other, only the first word is checked. */
  isShown: boolean;
  /** From `//docproof:ignore NAME`. */
  ignores?: string[];
  parts: {
    kind: 'paragraph' | 'heading' | 'code';
    lines: CommentLine[];
    /** What it has in brackets that has the form of a link to a name. */
    links?: string[];
  }[];
}

/** The comments of each of some Go files. */
export function readDocComments(
  sources: string[],
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<DocComment[][]> {
  return askTool({ folder: 'go/comments', title: 'the reader of doc comments' }, sources, toolchain, cache, progress);
}
