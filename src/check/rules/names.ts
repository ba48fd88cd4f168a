import type { GoDiagnostic } from '../../go/type-checker.ts';

/** Whether a diagnostic is about a typo, or a name that a real package lacks. Pages seldom show those on purpose. */
export function isWrongName({ rule, isTypo, isOfLibrary }: GoDiagnostic): boolean {
  return isOfLibrary === true || (isTypo === true && rule !== 'undefined') || rule === 'missing-name';
}

export function wordsIn(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
}

/** Whether a text has a name as a whole word, or an import path anywhere. */
export function mentions(text: string, name: string): boolean {
  return name.includes('/') ? text.includes(name) : wordsIn(text).includes(name);
}
