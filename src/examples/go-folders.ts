// These functions take a path from a module's folder. The type checker has its own copy of `isPrivate`, in Go.

/** Whether a path is one that the pattern `./...` skips, or lies in node_modules. */
export function isPassedOver(path: string): boolean {
  return /(^|\/)([._]|(testdata|vendor|node_modules)(\/|$))/.test(path);
}

export function isSample(path: string): boolean {
  return /(^|\/)(examples?|samples?)(\/|$)/.test(path);
}

/** Whether a path serves the project's own development, and is not for readers to import. */
export function isPrivate(path: string): boolean {
  return isPassedOver(path) || isSample(path) || path.split('/').includes('internal');
}
