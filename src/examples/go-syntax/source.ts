import type { SyntaxNode } from '@lezer/common';
import {
  blankOut,
  childrenOf,
  type GoTree,
  lineAt,
  namesOf,
  nodesNamed,
  parseGo,
  textAt,
  unquoted,
} from '../../core/go-tree.ts';

export function packageOf(source: string): string | undefined {
  if (!source.includes('package')) return undefined;
  // Parsing only up to the package clause is usually a cache hit, because most files begin alike.
  const line = /^package .*\n/m.exec(source);
  return (line && clauseOf(source.slice(0, line.index + line[0].length))) || clauseOf(source);
}

function clauseOf(source: string): string | undefined {
  const tree = parseGo(source);
  const [clause] = childrenOf(tree.top);
  const name = clause?.name === 'PackageClause' ? clause.getChild('DefName') : null;
  // "package main is not in std" is a message, not a clause.
  return name && /^[ \t]*(;|\/[/*]|\r?\n|$)/.test(source.slice(name.to)) ? textAt(tree, name) : undefined;
}

export interface Import {
  path: string;
  /** The import as it is written in the source, including any local name. */
  spec: string;
  line: number;
}

export function importsOf(source: string): Import[] {
  if (!source.includes('import')) return [];
  const tree = parseGo(source);
  return tree.top
    .getChildren('ImportDecl')
    .flatMap((declaration) => nodesNamed('ImportSpec', declaration))
    .map((spec) => ({
      path: unquoted(tree, spec.getChild('String')),
      spec: textAt(tree, spec),
      line: lineAt(source, spec.from) + 1,
    }));
}

export function isStandard(importPath: string): boolean {
  return !importPath.split('/')[0]?.includes('.');
}

export function declaredNames(source: string): string[] {
  const tree = parseGo(source);
  return childrenOf(tree.top).flatMap((node) => namesOf(tree, node));
}

/** Every name that some code brings in, at any depth: its declarations, fields, methods and imports. */
export function namesIntroducedBy(source: string): string[] {
  const tree = parseGo(source);
  const fields = nodesNamed('FieldName', tree.top).filter(({ parent }) => parent?.name !== 'SelectorExpr');
  const imported = [...source.matchAll(/"([\w./-]+)"/g)].flatMap(([, path = '']) => path.split(/[/.-]/));
  return [
    ...new Set([...[...nodesNamed('DefName', tree.top), ...fields].map((node) => textAt(tree, node)), ...imported]),
  ];
}

export function functionNamed(tree: GoTree, name: string): SyntaxNode | undefined {
  return tree.top.getChildren('FunctionDecl').find((node) => textAt(tree, node.getChild('DefName')) === name);
}

export function hasMain(source: string): boolean {
  return packageOf(source) === 'main' && functionNamed(parseGo(source), 'main') !== undefined;
}

export interface TestFunction {
  kind: 'Test' | 'Benchmark' | 'Fuzz' | 'Example' | 'TestMain';
  name: string;
}

/** The functions that `go test` would call. */
export function testFunctionsOf(source: string): TestFunction[] {
  if (!/Test|Benchmark|Fuzz|Example/.test(source)) return [];
  const tree = parseGo(source);
  return tree.top.getChildren('FunctionDecl').flatMap((node): TestFunction[] => {
    const name = textAt(tree, node.getChild('DefName'));
    const kind = /^(Test|Benchmark|Fuzz|Example)(?!\p{Ll})/u.exec(name)?.[1] as TestFunction['kind'] | undefined;
    const parameters = node.getChild('Parameters')?.getChildren('Parameter') ?? [];
    const type = parameters.length === 1 ? textAt(tree, parameters[0]?.getChild('PointerType')).at(-1) : undefined;
    if (name === 'TestMain' && type === 'M') return [{ kind: name, name }];
    return kind && (kind === 'Example' ? parameters.length === 0 : type === kind[0]) ? [{ kind, name }] : [];
  });
}

export function hasTests(source: string): boolean {
  return testFunctionsOf(source).length > 0;
}

/**
 * Returns every selector in the code, such as `os.Stdin`. If the operand is not a plain name, it gives only `.Name`.
 */
export function selectorsOf(source: string): string[] {
  const tree = parseGo(source);
  return nodesNamed('SelectorExpr', tree.top).map(
    (node) => `${textAt(tree, node.getChild('VariableName'))}.${textAt(tree, node.lastChild)}`,
  );
}

/** The texts that a program prints to ask for input. One that is printed as a line ends in a line break. */
export function promptsOf(source: string): string[] {
  const tree = parseGo(source);
  return nodesNamed('CallExpr', tree.top).flatMap((call) => {
    const [only, ...others] = childrenOf(call.getChild('Arguments'));
    const ending = /^(?:fmt\.)?[pP]rint(ln|f)?$/.exec(textAt(tree, call.firstChild));
    if (!ending || only?.name !== 'String' || others.length > 0) return [];
    const text =
      unquoted(tree, only)
        .replace(/^(\\n)+/, '')
        .replace(/\\n$/, '\n') + (ending[1] === 'ln' ? '\n' : '');
    return /[:?>]\s*$/.test(text) ? [text] : [];
  });
}

/** What follows each `//name` directive, such as `//go:embed`. */
export function directivesOf(source: string, name: string): string[] {
  if (!source.includes(`//${name} `)) return [];
  const tree = parseGo(source);
  const comments = tree.comments.map((span) => textAt(tree, span));
  return comments.flatMap((text) => (text.startsWith(`//${name} `) ? [text.slice(name.length + 3).trim()] : []));
}

/** Whether `...` or `…` stands for code that is left out. */
export function hasElision(source: string): boolean {
  if (!/\. ?\. ?\.|…/.test(source)) return false;
  const { comments, literals } = parseGo(source);
  return /^[ \t]*\.\.\.[ \t]*$|\. \. \.|\{\s*\.\.\.\s*\}|…/m.test(blankOut(source, [...comments, ...literals]));
}

/** A file that a reader could save as it stands: it declares something, and leaves nothing out. */
export function isWholeFile(source: string): boolean {
  return packageOf(source) !== undefined && declaredNames(source).length > 0 && !hasElision(source);
}

/**
 * Whether an unmarked block is Go. Words and output also parse, so over a third of the text must be code that only Go
 * would have.
 */
export function looksLikeGo(text: string): boolean {
  if (packageOf(text) !== undefined) return true;
  if (!/[({=]|\/\/ |\b(import|type|var|return) /.test(text)) return false;
  const tree = parseGo(text);
  const isTelling = (node: SyntaxNode): boolean => {
    const own = textAt(tree, node);
    if (node.from > 0 && !/(^|[\n;])[ \t]*$/.test(text.slice(Math.max(0, node.from - 80), node.from))) return false;
    if (tree.errors.some((at) => at >= node.from && at <= node.to)) {
      return /^(func|type|var|const|import|if|for|switch|select)\b.*[{(]\s*$|^[\w, ]+ := |^\w+\.[A-Z]\w*\(/m.test(own);
    }
    if (node.name === 'Assignment') return own.includes('= ');
    return /Decl$|^(If|For|Switch|TypeSwitch|Select|Return)Statement$/.test(node.name) || own.endsWith(')');
  };
  const remarks = tree.comments.filter(({ from }) => /^\s?\/[/*]\s/.test(text.slice(Math.max(0, from - 1), from + 3)));
  const rest = blankOut(text, [...childrenOf(tree.top).filter(isTelling)]);
  const size = (part: string): number => part.replace(/\s/g, '').length;
  return size(blankOut(rest, remarks)) < (2 / 3) * size(text);
}
