import { type GoTree, parseGo, textAt } from '../../core/go-tree.ts';
import * as cues from '../cues/steps.ts';
import { hasElision, hasTests } from '../go-syntax/source.ts';
import { fillElisions, isElisionLine } from './patch.ts';
import { type EditResult, namesIn, type Piece, piecesOf, reindent, splice } from './pieces.ts';

/** The names that a file may declare several times, so a declaration with one of them replaces nothing by default. */
const repeatable = /^(_|init)$/;

const answersTo = (piece: Piece, word: string): boolean =>
  piece.names.some((name) => name === word || name.endsWith(`.${word}`));

/**
 * Puts declarations into a file. Each replaces the one of the same name, or else goes where the prose, `instruction`,
 * says.
 */
export function withDeclarations(
  original: string,
  fragment: GoTree,
  declarations: Piece[],
  instruction: string,
): EditResult | undefined {
  let [text, isGuess] = [original, false];
  const joining: string[] = [];
  const ownNames = declarations.flatMap(({ names }) => names);
  // A function without a body is shown only for reference.
  if (declarations.some(({ node }) => /^(Function|Method)Decl$/.test(node.name) && !node.getChild('Block')))
    return undefined;
  for (const piece of declarations) {
    const tree = parseGo(text);
    const pieces = piecesOf(tree).filter(({ names }) => names.length > 0);
    const code = reindent(textAt(fragment, { from: piece.lead, to: piece.to }), '');
    const body = reindent(textAt(fragment, piece), '');
    const isNamesake = (name: string): boolean =>
      piece.names.includes(name) && (!repeatable.test(name) || cues.asksToReplace.test(instruction));
    const namesake = pieces.find(({ names }) => names.some(isNamesake));
    const others = pieces.filter(({ names }) => !names.some((name) => ownNames.includes(name)));
    const old =
      namesake ?? (piece === declarations[0] ? replacedBy(piece, code, others, tree, instruction) : undefined);
    const leavesOut =
      hasElision(body) ||
      (old !== undefined && body.split('\n').some(isElisionLine) && !textAt(tree, old).split('\n').some(isElisionLine));
    if (!old) {
      if (leavesOut) return undefined;
      isGuess ||= piece === declarations[0] && cues.replaced.test(instruction) && others.length === pieces.length;
      joining.push(code);
    } else if (leavesOut) {
      // `func f() { ... }` only shows where the rest goes.
      if (body.includes('\n')) text = splice(text, old, fillElisions(textAt(tree, old), body));
      isGuess = true;
    } else if (namesake && !old.names.every((name) => ownNames.includes(name))) return undefined;
    else text = splice(text, { from: piece.lead < piece.from || !namesake ? old.lead : old.from, to: old.to }, code);
  }
  if (joining.length > 0) text = join(text, joining.join('\n\n'), instruction);
  return { texts: [text], isGuess };
}

/** Finds the declaration that "replace X with this" refers to, when the new declaration has another name. */
function replacedBy(piece: Piece, code: string, others: Piece[], tree: GoTree, instruction: string): Piece | undefined {
  const phrase = cues.replaced.exec(instruction)?.[1];
  if (phrase === undefined) return undefined;
  const named = others.filter((other) =>
    namesIn(phrase.replace(cues.goFileName, '')).some((word) => answersTo(other, word)),
  );
  const alike = others.filter(
    (other) =>
      other.node.name === piece.node.name &&
      !answersTo(other, 'main') &&
      hasTests(textAt(tree, other)) === hasTests(code),
  );
  const candidates = named.length > 0 ? named : alike;
  return candidates.length === 1 ? candidates[0] : undefined;
}

/**
 * Adds declarations where the prose says, or else at the end. Their position matters only for line numbers in output.
 */
function join(text: string, code: string, instruction: string): string {
  const pieces = piecesOf(parseGo(text));
  const after = ({ to }: Piece): string => splice(text, { from: to, to }, `\n\n${code}`);
  for (const [, isAbove, phrase] of instruction.replace(cues.goFileName, '').matchAll(cues.beside)) {
    const neighbour = pieces.find((piece) =>
      namesIn(phrase)
        .slice(0, 3)
        .some((word) => answersTo(piece, word)),
    );
    if (neighbour)
      return isAbove ? splice(text, { from: neighbour.lead, to: neighbour.lead }, `${code}\n\n`) : after(neighbour);
  }
  const head = pieces.findLast(({ node }) => node.name === 'PackageClause' || node.name === 'ImportDecl');
  return head && cues.atTop.test(instruction) ? after(head) : `${text.trimEnd()}\n\n${code}\n`;
}
