import { lineAt, parseGo } from '../../core/go-tree.ts';
import { importsOf } from '../go-syntax/source.ts';
import { piecesOf } from './pieces.ts';

export interface StepMismatch {
  message: string;
  /** The line in the completed code at which it differs, from 0. */
  offset: number;
  /** The difference is a missing part, which the steps may have left for the reader to fill in. */
  isOmission: boolean;
}

/** How a page's completed code differs from what its steps make. Comments, layout and order do not count. */
export function mismatchesOf(assembled: string, completed: string): StepMismatch[] {
  const itemsOf = (text: string): Map<string, { key: string; offset: number }> =>
    new Map([
      ...importsOf(text).map(({ path, line }) => [`the import of ${path}`, { key: path, offset: line - 1 }] as const),
      ...piecesOf(parseGo(text)).flatMap(({ names, key, node }) =>
        names.map((name) => [name, { key: names.length > 1 ? name : key, offset: lineAt(text, node.from) }] as const),
      ),
    ]);
  const [made, shown] = [itemsOf(assembled), itemsOf(completed)];
  return [
    ...[...shown].flatMap(([name, { key, offset }]): StepMismatch[] => {
      if (!made.has(name)) return [{ message: `no step adds ${name}`, offset, isOmission: true }];
      return made.get(name)?.key === key
        ? []
        : [{ message: `the steps leave ${name} otherwise`, offset, isOmission: false }];
    }),
    ...[...made.keys()]
      .filter((name) => !shown.has(name))
      .map((name) => ({ message: `it lacks ${name}, which the steps add`, offset: 0, isOmission: true })),
  ];
}
