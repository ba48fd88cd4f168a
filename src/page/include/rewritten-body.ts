import { floorIndex } from '../../core/collections.ts';
import { SourceText } from '../../core/source-text.ts';
import type { Body } from '../template/expand.ts';

/** A text that replaces the range between two offsets. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
  /** The Markdown file that the text is from. */
  pastedFrom?: string;
}

/**
 * Applies replacements, given in order, to a body. Every position in a new text maps back to where the old text began.
 */
export function rewrittenBody(body: Body, replacements: Replacement[]): Body {
  const pieces: (Replacement & { isKept?: boolean })[] = [];
  const keep = (end: number): void => {
    const start = pieces.at(-1)?.end ?? 0;
    pieces.push({ start, end, text: body.text.slice(start, end), isKept: true });
  };
  for (const replacement of replacements) {
    keep(replacement.start);
    pieces.push(replacement);
  }
  keep(body.text.length);
  let text = '';
  const starts = pieces.map((piece) => {
    text += piece.text;
    return text.length - piece.text.length;
  });
  const [before, after] = [new SourceText('', body.text), new SourceText('', text)];
  const originOf = (line: number, column: number): { line: number; column: number; pastedFrom?: string } => {
    const offset = after.offsetOf(line, column);
    const index = floorIndex(starts, offset);
    const { start, isKept, pastedFrom } = pieces[index] as (typeof pieces)[number];
    return { ...before.locate(start + (isKept ? offset - (starts[index] as number) : 0)), pastedFrom };
  };
  return {
    ...body,
    text,
    pasted: [...new Set([...(body.pasted ?? []), ...replacements.flatMap(({ pastedFrom }) => pastedFrom ?? [])])],
    locate(line, column) {
      const origin = originOf(line, column);
      return body.locate(origin.line, origin.column);
    },
    pastedAt(line) {
      const origin = originOf(line, 1);
      return origin.pastedFrom ?? body.pastedAt?.(origin.line);
    },
  };
}
