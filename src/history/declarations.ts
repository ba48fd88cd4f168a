import type { Cache } from '../core/cache.ts';
import { askAnalyzer } from '../go/own-tools.ts';
import type { Toolchain } from '../go/toolchains.ts';

/** An exported name of a Go file. Its code has no comments, and its white space is collapsed. */
export interface Declaration {
  /** This has the form `Name` or `Type.Member`. */
  name: string;
  kind: 'function' | 'method' | 'type' | 'value' | 'field';
  /** The code after its name, up to its body. */
  signature: string;
  body: string;
  /** The text of its doc comment. */
  doc: string;
  /** The `Deprecated:` paragraph of that comment. */
  deprecation?: string;
  /** The name before it, among a type's members or in its file. */
  follows?: string;
}

export const lastNameOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** Lists the exported names of each of some Go files. Old code may not build any more, so only its syntax is read. */
export async function declarationsIn(sources: string[], toolchain: Toolchain, cache: Cache): Promise<Declaration[][]> {
  return sources.length === 0 ? [] : askAnalyzer('declarations', sources, toolchain, cache);
}
