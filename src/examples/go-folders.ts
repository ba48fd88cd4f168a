// Each takes a path from a module's folder. `privateFolder` in the type checker is the twin of `isPrivate`.

/** The pattern `./...` does not reach it. */
export function isPassedOver(path: string): boolean {
  return /(^|\/)([._]|(testdata|vendor|node_modules)(\/|$))/.test(path);
}

export function isSample(path: string): boolean {
  return /(^|\/)(examples?|samples?)(\/|$)/.test(path);
}

/** It serves the project's own development, and is not for readers to import. */
export function isPrivate(path: string): boolean {
  return isPassedOver(path) || isSample(path) || path.split('/').includes('internal');
}
