import { parseGo } from '../../core/go-tree.ts';
import { type Import, importsOf, selectorsOf } from '../go-syntax/source.ts';
import { splice } from './pieces.ts';

function nameOf({ path, spec }: Import): string {
  return (
    /^([\w.]+)\s/.exec(spec)?.[1] ??
    (path
      .replace(/[/.]v\d+$/, '')
      .split(/[/-]/)
      .at(-1) as string)
  );
}

/**
 * Merges a block's imports, `shown`, into a file. `add` keeps the file's imports, `change` keeps those that its code
 * still uses, and `set` keeps none. If none is kept, the block's own formatting is used.
 */
export function withImports(text: string, shown: string, how: 'add' | 'change' | 'set'): string {
  const [old, fresh] = [importsOf(text), importsOf(shown)];
  const isUsed = (each: Import): boolean =>
    /^[_.]$/.test(nameOf(each)) || selectorsOf(text).some((selector) => selector.startsWith(`${nameOf(each)}.`));
  const isSuperseded = (each: Import): boolean =>
    fresh.some((other) => other.path === each.path || (how === 'change' && nameOf(other) === nameOf(each)));
  const kept = old.filter((each) => how !== 'set' && !isSuperseded(each) && (how === 'add' || isUsed(each)));
  const specs = [...kept, ...fresh].sort((a, b) => (a.path < b.path ? -1 : 1)).map(({ spec }) => `\t${spec}\n`);
  const code = kept.length === 0 ? shown : `import (\n${specs.join('')})`;
  const { top } = parseGo(text);
  const declarations = top.getChildren('ImportDecl');
  const [first, last] = [declarations[0], declarations.at(-1)];
  if (first && last) return splice(text, { from: first.from, to: last.to }, code);
  const end = text.indexOf('\n', top.getChild('PackageClause')?.to);
  return splice(text, { from: end, to: end }, `\n\n${code}`);
}
