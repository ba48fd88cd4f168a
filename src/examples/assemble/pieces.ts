import type { SyntaxNode } from '@lezer/common';
import { blankOut, childrenOf, type GoTree, namesOf, type Span, startOfLine, textAt } from '../../core/go-tree.ts';

/** A declaration or a statement, as whole lines where it has them to itself. */
export interface Piece extends Span {
  node: SyntaxNode;
  /** Where the comments above it begin. */
  lead: number;
  names: string[];
  /** Its code, without comments and layout. */
  key: string;
}

export function keyOf(tree: GoTree, span: Span): string {
  const within = (spans: Span[]): Span[] =>
    spans
      .filter(({ from, to }) => from >= span.from && to <= span.to)
      .map(({ from, to }) => ({ from: from - span.from, to: to - span.from }));
  const [text, literals] = [textAt(tree, span), within(tree.literals)];
  const code = blankOut(text, [...within(tree.comments), ...literals])
    .replace(/[\s;]+/g, '')
    .replace(/,(?=[)}])/g, '');
  return JSON.stringify([code, literals.map(({ from, to }) => text.slice(from, to))]);
}

/** The pieces of a file, or of a block of statements. */
export function piecesOf(tree: GoTree, parent: SyntaxNode = tree.top): Piece[] {
  const { text, comments } = tree;
  const isLineStart = (offset: number): boolean => text.slice(startOfLine(text, offset), offset).trim() === '';
  return childrenOf(parent).map((node) => {
    let lead = node.from;
    for (const comment of comments.filter(({ to }) => to <= node.from).reverse()) {
      if (!/^[ \t]*\n[ \t]*$/.test(text.slice(comment.to, lead)) || !isLineStart(comment.from)) break;
      lead = comment.from;
    }
    const trailing = comments.find(({ from }) => from >= node.to && /^[ \t]*$/.test(text.slice(node.to, from)));
    const widen = (offset: number): number => (isLineStart(offset) ? startOfLine(text, offset) : offset);
    return {
      node,
      from: widen(node.from),
      lead: widen(lead),
      to: trailing?.to ?? node.to,
      names: namesOf(tree, node),
      key: keyOf(tree, node),
    };
  });
}

export function splice(text: string, { from, to }: Span, replacement: string): string {
  return text.slice(0, from) + replacement + text.slice(to);
}

export function indentOf(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(startOfLine(text, offset)))?.[0] ?? '';
}

/** Gives code another margin. A raw string that spans lines would change with it, so such code stays as it is. */
export function reindent(code: string, indent: string): string {
  const lines = code.replace(/^\s*\n|\s+$/g, '').split('\n');
  if (lines.some((line) => line.split('`').length % 2 === 0)) return lines.join('\n');
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => (line.trim() ? indent + line.slice(margin) : '')).join('\n');
}

/** A way in which a file may read after an edit. */
export interface Placed {
  /** The likeliest first. With more than one, the compiler is to choose. */
  texts: string[];
  /** Neither the page nor the syntax says just where it goes. */
  isGuess?: boolean;
}

/** The words of a phrase that could be names in Go. */
export function namesIn(phrase: string | undefined): string[] {
  return phrase?.match(/[\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*)?/gu) ?? [];
}
