import type { SyntaxNode } from '@lezer/common';
import { blankOut, childrenOf, namesOf, parseGo, startOfLine, textAt } from '../core/go-tree.ts';
import { collapseSpace } from '../core/text.ts';

/** An exported name of a Go file. */
export interface Declaration {
  /** `Name` or `Type.Member`. */
  name: string;
  kind: 'function' | 'method' | 'type' | 'value' | 'field';
  /** What follows its name, up to a body. */
  signature: string;
  body: string;
  /** The comment above it. */
  doc: string;
  /** The name before it, among a type's members or in its file. */
  follows?: string;
}

export const lastNameOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

function docAbove(source: string, offset: number): string {
  const lines = source
    .slice(Math.max(0, offset - 4000), startOfLine(source, offset))
    .split('\n')
    .slice(0, -1);
  const comment = lines.slice(lines.findLastIndex((line) => !/^\s*\/\//.test(line)) + 1);
  return comment.map((line) => line.replace(/^\s*\/\/ ?/, '').trimEnd()).join('\n');
}

/** Old code may not build any more, so only its syntax is read. */
export function declarationsIn(source: string): Declaration[] {
  const tree = parseGo(source);
  const code = blankOut(source, tree.comments);
  const declare = (
    name: string,
    kind: Declaration['kind'],
    node: SyntaxNode,
    from = node.from,
    body?: SyntaxNode | null,
  ): Declaration => ({
    name,
    kind,
    signature: collapseSpace(code.slice(from, body?.from ?? node.to)),
    doc: docAbove(source, node.from),
    body: body ? collapseSpace(code.slice(body.from, body.to)) : '',
  });
  const membersOf = (owner: string, body: SyntaxNode | null | undefined): Declaration[] =>
    childrenOf(body).flatMap((member) => {
      const names = member.getChildren('FieldName');
      const kind = member.name === 'MethodElem' ? 'method' : 'field';
      return names.map((name) => declare(`${owner}.${textAt(tree, name)}`, kind, member, names.at(-1)?.to));
    });
  const all = childrenOf(tree.top).flatMap((node): Declaration[] => {
    if (node.name === 'FunctionDecl' || node.name === 'MethodDecl') {
      const name = node.getChild('DefName') ?? node.getChild('FieldName');
      const kind = node.name === 'MethodDecl' ? 'method' : 'function';
      return [declare(namesOf(tree, node)[0] ?? '', kind, node, name?.to, node.getChild('Block'))];
    }
    const specs = /^(Type|Var|Const)Decl$/.test(node.name) ? childrenOf(node.getChild('SpecList') ?? node) : [];
    return specs.flatMap((spec) => {
      const names = spec.getChildren('DefName');
      const body =
        spec.getChild('StructType')?.getChild('StructBody') ??
        spec.getChild('InterfaceType')?.getChild('InterfaceBody');
      return names.flatMap((each) => [
        declare(textAt(tree, each), node.name === 'TypeDecl' ? 'type' : 'value', spec, names.at(-1)?.to, body),
        ...membersOf(textAt(tree, each), body),
      ]);
    });
  });
  return all
    .map((each, at) => ({ ...each, follows: all[at - 1] && lastNameOf(all[at - 1]?.name ?? '') }))
    .filter(({ name }) => /^\p{Lu}/u.test(lastNameOf(name)));
}
