/** Something of the built site, which is made when it is asked for. */
export interface Output<T> {
  (): T;
  /** Stands for all that it is made from, besides docproof's code. While this stays, a rebuild does not make it again. */
  inputs?(): string;
}

/** The files of the built site, by their paths from its root. */
export type OutputFiles = Map<string, Output<string | Uint8Array>>;

export function dependingOn<T>(inputs: () => string, make: Output<T>): Output<T> {
  make.inputs = inputs;
  return make;
}

/** Where the site keeps what is not a page. */
export const assetFolder = '_docproof';

/** Tells `docproof build` that it may replace a folder. */
export const outputMarker = '.docproof';

/** Starts the name of a folder in which a build's new files wait. */
export const draftPrefix = '.docproof-build';

/** Whether a name at the top of the output folder is no part of any site: a draft, or what a disk of its own has. */
export function isBesideSite(name: string): boolean {
  return name.startsWith(draftPrefix) || name === 'lost+found';
}
