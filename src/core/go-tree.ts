import type { SyntaxNode, Tree } from '@lezer/common';
import { parser } from '@lezer/go';
import { getOrAdd } from './collections.ts';

export interface Span {
  from: number;
  to: number;
}

/** A parsed Go file or fragment. It is used to classify and edit code; only Go itself decides whether code is right. */
export interface GoTree {
  text: string;
  top: SyntaxNode;
  comments: Span[];
  /** The spans of string and rune literals. */
  literals: Span[];
  /** The offsets of syntax errors, from which the parser recovered by guessing. */
  errors: number[];
}

const mostRemembered = 2000;
const trees = new Map<string, GoTree>();

export function parseGo(text: string): GoTree {
  if (trees.size > mostRemembered) trees.clear();
  return getOrAdd(trees, text, () => {
    // The grammar does not know `for range`, and inserts no semicolon after true, false or a block comment. So it
    // parses a text of the same length without them.
    const plain = text.replace(/\b(tru|fals)e\b/g, '$1_').replace(/\bfor range\b/g, 'for      ');
    const first = scan(text, parser.parse(plain));
    const blocks = first.comments.filter(({ from }) => text[from + 1] === '*');
    if (first.errors.length === 0 || blocks.length === 0) return first;
    return { ...scan(text, parser.parse(blankOut(plain, blocks))), comments: first.comments };
  });
}

function scan(text: string, tree: Tree): GoTree {
  const found: GoTree = { text, top: tree.topNode, comments: [], literals: [], errors: [] };
  const cursor = tree.cursor();
  while (cursor.next()) {
    const { name, from, to } = cursor;
    if (cursor.type.isError) found.errors.push(from);
    else if (name === 'LineComment' || name === 'BlockComment') found.comments.push({ from, to });
    else if (name === 'String' || name === 'Rune') found.literals.push({ from, to });
  }
  return found;
}

/** Replaces the text of some spans with blanks, so that line numbers and offsets stay the same. */
export function blankOut(text: string, spans: Span[]): string {
  let result = '';
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(result.length, from) + text.slice(from, to).replace(/[^\n]/g, ' ');
  }
  return result + text.slice(result.length);
}

export function textAt({ text }: GoTree, span: Span | null | undefined): string {
  return span ? text.slice(span.from, span.to) : '';
}

/** The children that are code: no comments, brackets or separators. */
export function childrenOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (child.type.isError ? child.to > child.from : /^[A-Z](?!.*Comment$)/.test(child.name)) children.push(child);
  }
  return children;
}

/** Every node of one kind at or below a node, in order. */
export function nodesNamed(name: string, root: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  root.cursor().iterate((each) => void (each.name === name && found.push(each.node)));
  return found;
}

/** The text between a string literal's quotes. Escapes stay as they are written. */
export function unquoted(tree: GoTree, literal: Span | null | undefined): string {
  return textAt(tree, literal).slice(1, -1);
}

export function lineAt(text: string, offset: number): number {
  let line = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The names that a top-level node declares. A method's is `Type.name`; a statement has none. */
export function namesOf(tree: GoTree, node: SyntaxNode): string[] {
  if (node.name === 'FunctionDecl') return [textAt(tree, node.getChild('DefName'))];
  if (node.name === 'MethodDecl') {
    const [receiver] = nodesNamed('TypeName', node.getChild('Parameters') ?? node);
    return [`${textAt(tree, receiver)}.${textAt(tree, node.getChild('FieldName'))}`];
  }
  if (!/^(Type|Var|Const)Decl$/.test(node.name)) return [];
  const specs = childrenOf(node.getChild('SpecList') ?? node).filter(({ name }) => name.endsWith('Spec'));
  return specs.flatMap((spec) => spec.getChildren('DefName')).map((name) => textAt(tree, name));
}
