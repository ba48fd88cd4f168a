import type { SyntaxNode } from '@lezer/common';
import { blankOut, childrenOf, type GoTree, namesOf, type Span, startOfLine, textAt } from '../../core/go-tree.ts';

/** A declaration or a statement. Its span covers whole lines if nothing else is on them. */
export interface Piece extends Span {
  node: SyntaxNode;
  /** The offset at which the comments above the piece begin. */
  lead: number;
  names: string[];
  /** The piece's code without comments and spacing, for comparing pieces. */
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

/**
 * Changes the indentation of code. Code with a multi-line raw string is left as it is, since the string would change.
 */
export function reindent(code: string, indent: string): string {
  const lines = code.replace(/^\s*\n|\s+$/g, '').split('\n');
  if (lines.some((line) => line.split('`').length % 2 === 0)) return lines.join('\n');
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => (line.trim() ? indent + line.slice(margin) : '')).join('\n');
}

/** The texts that a file may have after an edit. */
export interface EditResult {
  /** The candidates, likeliest first. If there are several, compiling them decides. */
  texts: string[];
  /** Neither the prose nor the syntax says exactly where the edit goes. */
  isGuess?: boolean;
}

/** The words of a phrase that could be names in Go. */
export function namesIn(phrase: string | undefined): string[] {
  return phrase?.match(/[\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*)?/gu) ?? [];
}
