import type { GoDiagnostic } from '../../go/type-checker.ts';

/** A misspelling, or a name that a real package lacks. A page that speaks of an error seldom means that one. */
export function isBeyondIntent({ rule, isTypo, isOfLibrary }: GoDiagnostic): boolean {
  return isOfLibrary === true || (isTypo === true && rule !== 'undefined') || rule === 'missing-name';
}

export function wordsIn(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [];
}

export function mentions(text: string, name: string): boolean {
  return name.includes('/') ? text.includes(name) : wordsIn(text).includes(name);
}
