import type { SyntaxNode } from '@lezer/common';
import { childrenOf, type GoTree, nodesNamed, parseGo, textAt } from '../../core/go-tree.ts';
import * as cues from '../cues/steps.ts';
import { type EditResult, indentOf, keyOf, namesIn, type Piece, piecesOf, reindent, splice } from './pieces.ts';

/** Returns what identifies a statement across edits: the name that it sets or calls, or the condition that it tests. */
function headOf(tree: GoTree, node: SyntaxNode): string {
  const [first, second] = childrenOf(node);
  if (node.name === 'ExprStatement' && first?.name === 'CallExpr') return `call ${textAt(tree, first.firstChild)}`;
  if (node.name === 'VarDecl' || node.name === 'Assignment') return `set ${textAt(tree, first).match(/\w[\w.]*/)}`;
  const body = node.getChild('Block') ?? node.getChild('SwitchBlock');
  return body && second ? keyOf(tree, { from: node.from, to: body.from }) : node.name;
}

/** Whether a statement, such as `if err != nil`, is too common to identify a position in a function. */
function isCommonplace(tree: GoTree, { node }: Piece): boolean {
  return /^(if err != nil|return( nil| err)?$|break$|continue$)/.test(textAt(tree, node));
}

/** Whether a statement returns, exits or blocks forever, so that code after it would never run. */
function endsFunction(tree: GoTree, { node }: Piece): boolean {
  return (
    node.name === 'ReturnStatement' ||
    /\.(ListenAndServe\w*|Serve|Listen|Run|Start|Exit)\(|^(select|for) \{/.test(textAt(tree, node).split('\n')[0] ?? '')
  );
}

interface Body {
  name: string;
  declaration: SyntaxNode;
  block: SyntaxNode;
}

/** Puts statements into one of a file's functions, where the lines around them or `instruction` say. */
export function withStatements(
  text: string,
  fragment: GoTree,
  statements: Piece[],
  instruction: string,
): EditResult | undefined {
  const tree = parseGo(text);
  const all = piecesOf(tree).flatMap(({ node, names }): Body[] => {
    const block = /^(Function|Method)Decl$/.test(node.name) && node.getChild('Block');
    return block ? [{ name: names[0]?.split('.').at(-1) ?? '', declaration: node, block }] : [];
  });
  const words = namesIn(instruction.replace(cues.goFileName, ''));
  const calledNames = nodesNamed('VariableName', fragment.top).map((node) => textAt(fragment, node));
  const named = all.filter(({ name }) => words.includes(name) && !calledNames.includes(name));
  const bodies = named.length > 0 ? named : all;
  const code = textAt(fragment, { from: statements[0]?.lead ?? 0, to: statements.at(-1)?.to ?? 0 });

  const overwritten = overwrite(tree, bodies, fragment, statements, code, instruction);
  if (overwritten) return overwritten;
  const inserted = inScope(tree, bodies, all, fragment).map((body) => insert(tree, body, code, instruction));
  if (inserted.length === 0) return undefined;
  return {
    texts: inserted.map((each) => each.text),
    isGuess: cues.replaced.test(instruction) || inserted.some(({ isGuess }) => isGuess),
  };
}

/** Replaces the statements of the file that the fragment repeats or revises. Returns undefined if there are none. */
function overwrite(
  tree: GoTree,
  bodies: Body[],
  fragment: GoTree,
  statements: Piece[],
  code: string,
  instruction: string,
): EditResult | undefined {
  const replaces = cues.asksToReplace.test(instruction) || cues.showsAll.test(instruction);
  const telling = statements.filter((piece) => !isCommonplace(fragment, piece));
  const weightOf = (old: Piece, piece: Piece): number => {
    if (old.key === piece.key) return 3;
    if (headOf(tree, old.node) !== headOf(fragment, piece.node)) return 0;
    const [a, b] = [nodesNamed('String', old.node)[0], nodesNamed('String', piece.node)[0]];
    const sharesText = a !== undefined && textAt(tree, a) === textAt(fragment, b);
    // A name cannot be declared twice in a block, whatever the prose says.
    return replaces || (piece.node.name === 'VarDecl' && !/^(_|err)\b/.test(textAt(fragment, piece.node)))
      ? 1 + Number(sharesText)
      : 0;
  };
  const options = bodies
    .flatMap(({ block }) => nodesNamed('Block', block))
    .flatMap((block) => {
      const pieces = piecesOf(tree, block);
      return [...pieces.keys()].flatMap((start) => {
        let [at, weight] = [start, 0];
        const matched: [number, Piece][] = [];
        for (const piece of telling) {
          const found = pieces.findIndex(
            (old, index) => index >= at && (matched.length > 0 || index === start) && weightOf(old, piece) > 0,
          );
          if (found < 0) continue;
          [at, weight] = [found + 1, weight + weightOf(pieces[found] as Piece, piece)];
          matched.push([found, piece]);
        }
        // If an error check follows in both the file and the fragment, it is the same one and is replaced too.
        const next = statements[statements.indexOf(matched.at(-1)?.[1] as Piece) + 1];
        if (
          next &&
          pieces[at] &&
          isCommonplace(fragment, next) &&
          headOf(tree, (pieces[at] as Piece).node) === headOf(fragment, next.node)
        )
          at++;
        return weight > 0 ? [{ weight, covered: pieces.slice(start, at), dropped: at - start - matched.length }] : [];
      });
    });
  const most = Math.max(0, ...options.map(({ weight }) => weight));
  const best = options.filter(({ weight }) => weight === most);
  const isAllOld = most === 3 * telling.length;
  if (best.length === 0 || (isAllOld && !replaces && /\b(again|another|second|more)\b/i.test(instruction)))
    return undefined;
  const texts = best.map(({ covered }) => {
    const [first, last] = [covered[0], covered.at(-1)] as [Piece, Piece];
    const from = statements[0]?.lead === statements[0]?.from ? first.from : first.lead;
    return splice(tree.text, { from, to: last.to }, reindent(code, indentOf(tree.text, first.node.from)));
  });
  return { texts, isGuess: best.some(({ dropped }) => dropped > 1) };
}

/** Returns the functions that declare the most of the local names that the fragment uses, with `main` first. */
function inScope(tree: GoTree, bodies: Body[], all: Body[], fragment: GoTree): Body[] {
  const used = new Set(nodesNamed('VariableName', fragment.top).map((node) => textAt(fragment, node)));
  for (const node of nodesNamed('DefName', fragment.top)) used.delete(textAt(fragment, node));
  const known = ({ declaration }: Body): number =>
    new Set(
      nodesNamed('DefName', declaration)
        .map((node) => textAt(tree, node))
        .filter((name) => used.has(name) && !all.some((body) => body.name === name)),
    ).size;
  const most = Math.max(0, ...bodies.map(known));
  const likeliest = bodies.filter((body) => known(body) === most && (bodies.length === 1 || !used.has(body.name)));
  return likeliest.sort((a, b) => Number(b.name === 'main') - Number(a.name === 'main'));
}

function insert(
  tree: GoTree,
  { block, name }: Body,
  code: string,
  instruction: string,
): { text: string; isGuess: boolean } {
  const { text } = tree;
  const pieces = piecesOf(tree, block);
  const [first, last] = [pieces[0], pieces.at(-1)];
  const isOnOneLine = !textAt(tree, block).includes('\n');
  const indented = reindent(code, first && !isOnOneLine ? indentOf(text, first.node.from) : '\t');
  const before = ({ lead }: Piece): string =>
    splice(text, { from: lead, to: lead }, `${isOnOneLine ? '\n' : ''}${indented}\n`);
  const after = ({ to }: Piece): string =>
    splice(text, { from: to, to }, `\n${code.includes('\n') ? '\n' : ''}${indented}${isOnOneLine ? '\n' : ''}`);
  if (!first || !last)
    return {
      text: splice(text, { from: block.to - 1, to: block.to - 1 }, `${isOnOneLine ? '\n' : ''}${indented}\n`),
      isGuess: false,
    };

  for (const [, isAbove, phrase] of instruction.replace(cues.goFileName, '').matchAll(cues.beside)) {
    const words = namesIn(phrase).filter(
      (word) => word !== name && !/^(the|a|to|of|in|it|and|that|code|line)$/.test(word),
    );
    const mentions = (piece: Piece): boolean => {
      const own = namesIn(
        textAt(tree, piece.node)
          .split('\n')[0]
          ?.replace(/"[^"]*"/g, ''),
      ).flatMap((word) => [word, ...word.split('.')]);
      return words.some((word) => own.includes(word));
    };
    const neighbours = pieces.filter(mentions);
    if (neighbours[0])
      return { text: isAbove ? before(neighbours[0]) : after(neighbours[0]), isGuess: neighbours.length > 1 };
  }
  if (cues.atTop.test(instruction)) return { text: before(first), isGuess: false };
  const isSaid = cues.atEnd.test(instruction);
  if (!endsFunction(tree, last)) return { text: after(last), isGuess: !isSaid };
  return { text: before(last), isGuess: !isSaid && pieces.length > 1 };
}
