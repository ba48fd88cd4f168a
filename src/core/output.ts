/** A function that produces one part of the built site on demand. */
export interface Output<T> {
  (): T;
  /**
   * Identifies everything that the output is made from, besides docproof's code. A rebuild skips it if this is
   * unchanged.
   */
  inputs?(): string;
}

/** The files of the built site, by their paths from its root. */
export type OutputFiles = Map<string, Output<string | Uint8Array>>;

export function dependingOn<T>(inputs: () => string, make: Output<T>): Output<T> {
  make.inputs = inputs;
  return make;
}

/** The folder of the built site that holds docproof's scripts, styles and other files that are not pages. */
export const assetFolder = '_docproof';

/** The name of the file that marks a folder as docproof's output, which `docproof build` may therefore replace. */
export const outputMarker = '.docproof';

/** The prefix of a staging folder, where a build writes its new files before it moves them into the output folder. */
export const stagingPrefix = '.docproof-build';

/** Whether a name at the top of the output folder belongs to no site: a staging folder, or a disk's `lost+found`. */
export function isBesideSite(name: string): boolean {
  return name.startsWith(stagingPrefix) || name === 'lost+found';
}
