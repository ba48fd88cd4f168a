import { RE2JS } from 're2js';
import { getOrAdd } from '../../core/collections.ts';
import type { NormalizeRule } from '../../load/config/schema.ts';
import { matchesAtAnotherTime } from './clock.ts';
import { collapseBlanks, goLine, isNoise, type LineRule, lineNormalizer } from './normalize.ts';

export interface MatchSettings {
  command: string;
  exact: boolean;
  /** Any home folder matches any other, because the page shows its author's. */
  isLoose?: boolean;
  siteRules: NormalizeRule[];
  /**
   * Whether a `go` line of go.mod was chosen by the toolchain, and so may differ. One that the page set has to match.
   */
  isOwnGoLine(line: string): boolean;
}

/** Says whether a line that a page shows stands for a line that was printed. */
export interface Matcher {
  matches(expected: string, actual: string): boolean;
  /** Whether a line, shown or printed, takes part in the comparison. Noise such as `go: downloading` does not. */
  counts(line: string): boolean;
}

const projectVersion = /\bv\d+\.999\.0\b/;
const withoutVersions = (line: string): string => collapseBlanks(line).replace(/\bv\d+\.\d+\.\d+\S*/g, 'v*');

export function isEllipsis(line: string): boolean {
  return line.trim() === '...';
}

export function regexpIn(line: string): string | undefined {
  return line.trimEnd().endsWith(' (re)') ? line.trimEnd().slice(0, -' (re)'.length) : undefined;
}

export function createMatcher({ command, exact, isLoose = false, siteRules, isOwnGoLine }: MatchSettings): Matcher {
  const own = siteRules.map(({ pattern, replace }): LineRule => {
    const compiled = RE2JS.compile(pattern);
    return (line) => compiled.matcher(line).replaceAll(replace);
  });
  const applyOwn = (line: string): string => own.reduce((text, rule) => rule(text), line);
  const normalize = lineNormalizer(command, isLoose);
  const knownForms = new Map<string, string[]>();
  /** A wildcard may cover just the part that normalizing removes, so a line is tried raw, collapsed and normalized. */
  const formsOf = (line: string): string[] =>
    getOrAdd(knownForms, line, () =>
      exact ? [line] : [line, collapseBlanks(line), normalize(collapseBlanks(applyOwn(line)))],
    );
  const regexps = new Map<string, RE2JS | undefined>();

  return {
    counts: (line) => exact || !(isNoise(line) || (line.trim() !== '' && applyOwn(line) === '')),
    matches(expected, actual) {
      if (expected === actual) return true;
      const actualForms = formsOf(actual);
      const source = regexpIn(expected);
      if (source !== undefined) {
        const regexp = getOrAdd(regexps, source, () => compileOrNothing(source));
        return actualForms.some((form) => regexp?.matcher(form).matches());
      }
      if (!exact && goLine.test(expected.trim()) && isOwnGoLine(actual.trim())) return true;
      if (!exact && matchesAtAnotherTime(collapseBlanks(expected), collapseBlanks(actual))) return true;
      // The project is served under a made-up version, which matches whichever version the page shows.
      if (!exact && projectVersion.test(actual) && withoutVersions(actual) === withoutVersions(expected)) return true;
      return formsOf(expected).some((form, index) => matchesWildcards(form, actualForms[index] as string));
    },
  };
}

export function compileOrNothing(source: string): RE2JS | undefined {
  try {
    return RE2JS.compile(source);
  } catch {
    return undefined;
  }
}

function matchesWildcards(pattern: string, text: string): boolean {
  if (!pattern.includes('[..]')) return pattern === text;
  const [first = '', ...middle] = pattern.split('[..]');
  const last = middle.pop() as string;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const part of middle) {
    const found = text.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return text.endsWith(last) && text.length - last.length >= position;
}
