const versionPattern = /^(?:go)?(\d+)(?:\.(\d+))?(?:\.(\d+|x)|(beta|rc)(\d+))?$/;

/** Splits a Go version into major, minor, kind (0 for beta, 1 for rc, 2 for a release) and number, as far as given. */
function parts(version: string): number[] | undefined {
  const [, major, minor, patch, prerelease, number] = versionPattern.exec(version) ?? [];
  if (major === undefined) return undefined;
  const series = minor === undefined ? [Number(major)] : [Number(major), Number(minor)];
  if (prerelease) return [...series, prerelease === 'beta' ? 0 : 1, Number(number)];
  return patch === undefined || patch === 'x' ? series : [...series, 2, Number(patch)];
}

/** Compares only as many parts as `bound` has, so that 1.22 stands for all of 1.22.x. */
function compareTo(version: number[], bound: number[]): number {
  const full = [version[0], version[1] ?? 0, version[2] ?? 2, version[3] ?? 0] as number[];
  return bound.map((part, index) => (full[index] as number) - part).find((difference) => difference !== 0) ?? 0;
}

/** Orders Go versions oldest first. Betas and release candidates come before their release. */
export function compareGoVersions(a: string, b: string): number {
  const [left = [0], right = [0]] = [parts(a), parts(b)];
  return compareTo(left, right) || -compareTo(right, left);
}

const operators: Record<string, (order: number) => boolean> = {
  '>=': (order) => order >= 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '<': (order) => order < 0,
  '=': (order) => order === 0,
};

interface Term {
  operator: string;
  bound: number[];
}

function terms(constraint: string): Term[] | undefined {
  const found: Term[] = [];
  for (const term of constraint.trim().split(/(?<![<>=\s])[\s,]+/)) {
    const [, operator = '=', version = ''] = /^(>=|<=|>|<|=)?\s*(.*)$/s.exec(term) ?? [];
    const bound = parts(version);
    if (!bound) return undefined;
    found.push({ operator, bound });
  }
  return found;
}

/** Whether a text is a version constraint: `1.22`, `go1.22.3`, `>=1.21`, or several at once, as in `>=1.21,<1.24`. */
export function isGoConstraint(text: string): boolean {
  return terms(text) !== undefined;
}

/** Whether a Go version meets a constraint. It is false if either cannot be parsed. */
export function satisfies(version: string, constraint: string): boolean {
  const own = parts(version);
  if (!own) return false;
  return terms(constraint)?.every(({ operator, bound }) => operators[operator]?.(compareTo(own, bound))) ?? false;
}

/** Returns the language version of a Go release: `1.22` for `go1.22.3`. */
export function languageOf(version: string): string | undefined {
  const own = parts(version);
  return own && `${own[0]}.${own[1] ?? 0}`;
}
