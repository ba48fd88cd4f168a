import { posix } from 'node:path';
import { type Zippable, zipSync } from 'fflate';
import { withGoLine } from '../../examples/go-mod.ts';
import { home, type TracedFile } from '../../examples/workspace.ts';
import type { PageExamples } from '../../load/pages/page-examples.ts';
import { hidesProject } from '../../page/visible.ts';

/**
 * Returns the files that a reader has at the end of a page, by path from their home, and the programs that the page
 * includes.
 */
export function filesOfPage(
  { examples, workspace }: PageExamples,
  goLanguage: string | undefined,
): [string, TracedFile][] {
  const hasOwnFiles = examples.some(({ kind }) => kind === 'file');
  const written = [...(hasOwnFiles ? workspace.files : [])].flatMap(([path, file]): [string, TracedFile][] =>
    path.startsWith(`${home}/`) ? [[posix.relative(home, path), { ...file, text: withGoLine(file, goLanguage) }]] : [],
  );
  const included = examples.flatMap(({ kind, block }): [string, TracedFile][] =>
    block.include && kind === 'go' && !hidesProject(block)
      ? [[block.include.path.replace(/^(\.\.\/)+/, ''), { text: block.include.source }]]
      : [],
  );
  return [...new Map([...included, ...written])];
}

export function zipOf(files: [string, TracedFile][]): Uint8Array {
  const unix = 3;
  const regularFile = 0o100000;
  const entries: Zippable = Object.fromEntries(
    files.map(([path, { text, mode = 0o644 }]) => [
      path,
      [Buffer.from(text), { os: unix, attrs: (regularFile | mode) * 0x10000 }],
    ]),
  );
  // A zip stores local time, so a local date gives the same bytes in every time zone.
  return zipSync(entries, { mtime: new Date(2000, 0, 1, 12) });
}
