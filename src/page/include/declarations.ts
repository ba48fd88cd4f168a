import { childrenOf, lineAt, namesOf, parseGo, startOfLine } from '../../core/go-tree.ts';

/**
 * The first and last line of each declaration in a Go file, with its doc comment. A method is `Type.Name`, and one of a
 * group stands for the group. An Example is its body, which ends in its output.
 */
export function declarationsIn(source: string): Map<string, [first: number, last: number]> {
  const tree = parseGo(source);
  const commentsByLastLine = new Map(
    tree.comments
      .filter(({ from }) => startOfLine(source, from) === from)
      .map(({ from, to }) => [lineAt(source, to), lineAt(source, from)]),
  );
  const withComment = (line: number): number => {
    const above = commentsByLastLine.get(line - 1);
    return above === undefined ? line : withComment(above);
  };
  return new Map(
    childrenOf(tree.top).flatMap((node) => {
      const [first, last] = [lineAt(source, node.from), lineAt(source, node.to)];
      return namesOf(tree, node).map((name): [string, [number, number]] => {
        const isExample = node.name === 'FunctionDecl' && /^Example(?!\p{Ll})/u.test(name) && last > first + 1;
        return [name, isExample ? [first + 2, last] : [withComment(first) + 1, last + 1]];
      });
    }),
  );
}
