import type { Nodes } from 'mdast';
import type { VFile } from 'vfile';
import type { WarningOptions } from '../src/core/diagnostic.ts';

/** The `source` of the messages that docproof's plugins leave on a file. */
export const warningSource = 'docproof';

/** Leaves a message on the file, with the help as its note. */
export function warn(
  file: VFile,
  node: Pick<Nodes, 'position'>,
  message: string,
  help: string,
  remarks?: WarningOptions,
): void {
  Object.assign(file.message(message, { place: node.position?.start, source: warningSource }), { note: help, remarks });
}
