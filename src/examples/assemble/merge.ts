import { parseGo, textAt } from '../../core/go-tree.ts';
import * as cues from '../cues/steps.ts';
import { hasElision, importsOf, packageOf } from '../go-syntax/source.ts';
import { withDeclarations } from './declarations.ts';
import { withImports } from './imports.ts';
import { isElisionLine } from './patch.ts';
import { type EditResult, type Piece, piecesOf, reindent } from './pieces.ts';
import { withStatements } from './statements.ts';

/** The most candidate texts of one file that are worth compiling. An edit that gives more cannot be placed. */
const mostCandidates = 6;

/** Applies an edit to each candidate text of a file. Returns undefined if it fits none, or gives too many results. */
export function editEachCandidate(
  { texts, isGuess }: EditResult,
  edit: (text: string) => EditResult | undefined,
): EditResult | undefined {
  const results = texts.flatMap((text) => edit(text) ?? []);
  const all = [...new Set(results.flatMap((result) => result.texts))];
  return all.length > 0 && all.length <= mostCandidates
    ? { texts: all, isGuess: isGuess || results.some((result) => result.isGuess) }
    : undefined;
}

export interface FragmentParts {
  imports: string;
  declarations: Piece[];
  statements: Piece[];
}

/** Sorts a fragment into imports, declarations and statements. Returns undefined if it has syntax errors. */
export function partsOf(code: string): (FragmentParts & { tree: ReturnType<typeof parseGo> }) | undefined {
  const source = /^(\s*((?!import )[\w.]+ )?"[\w./-]+"\s*)+$/.test(code)
    ? `import (\n${reindent(code, '\t')}\n)`
    : code;
  const lines = source.split('\n');
  // Elisions such as `...` are blanked for the parser, while the pieces keep the original text.
  const parsed = parseGo(
    lines
      .map((line) =>
        /^\s*(\.\.\.|…),?\s*$/.test(line)
          ? ' '.repeat(line.length)
          : line.replace(/(?<=\{ ?)(\.\.\.|…)(?= ?\})/, (dots) => ' '.repeat(dots.length)),
      )
      .join('\n'),
  );
  if (parsed.errors.length > 0) return undefined;
  const tree = { ...parsed, text: source };
  const pieces = piecesOf(tree).filter(({ node }) => node.name !== 'PackageClause');
  const imports = pieces.filter(({ node }) => node.name === 'ImportDecl');
  const isStatement = ({ names }: Piece): boolean => names.length === 0;
  const rest = pieces.filter((piece) => !imports.includes(piece));
  const isLocal = (piece: Piece): boolean =>
    isStatement(piece) || (rest.some(isStatement) && /^(Var|Const)Decl$/.test(piece.node.name));
  return {
    tree,
    imports: imports.map(({ node }) => textAt(parsed, node)).join('\n'),
    declarations: rest.filter((piece) => !isLocal(piece)),
    statements: rest.filter(isLocal),
  };
}

/**
 * Merges a fragment into a file. Its syntax decides where it goes, and then `instruction`, which is the prose before
 * it.
 */
export function mergeFragment(text: string, code: string, instruction: string): EditResult | undefined {
  const parts = partsOf(code);
  if (!parts || packageOf(text) === undefined) return undefined;
  const { tree, imports, declarations, statements } = parts;
  let edited: EditResult | undefined = { texts: [text] };
  if (declarations.length > 0) edited = withDeclarations(text, tree, declarations, instruction);
  if (statements.length > 0) {
    const span = { from: statements[0]?.lead ?? 0, to: statements.at(-1)?.to ?? 0 };
    const isMixed = declarations.some(({ from }) => from > span.from && from < span.to);
    if (isMixed || hasElision(textAt(tree, span))) return undefined;
    edited = edited && editEachCandidate(edited, (each) => withStatements(each, tree, statements, instruction));
  }
  if (!edited || importsOf(imports).length === 0) return edited;
  const isOnlyImports = declarations.length + statements.length === 0;
  const leavesOut = code.split('\n').some(isElisionLine);
  const isAll = isOnlyImports && (packageOf(code) !== undefined || cues.showsAll.test(instruction));
  const how = leavesOut ? 'add' : isAll ? 'set' : cues.asksToReplace.test(instruction) ? 'change' : 'add';
  return { ...edited, texts: edited.texts.map((each) => withImports(each, reindent(imports, ''), how)) };
}
