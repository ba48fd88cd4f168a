import { groupBy } from './collections.ts';

/** Lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

/** Puts a text in the place of another. Columns count characters, and the end is exclusive. */
export interface Edit {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  text: string;
}

/** Something wrong in a user's file: where, why, and how to mend it. */
export interface Problem extends Location {
  severity: 'error' | 'warning';
  message: string;
  mend: string;
  /** In a check, the rule that has found it. */
  rule?: string;
  /** What surely puts it right, in its file. */
  fix?: Edit[];
  /** Warnings of one kind are reported together. */
  kind?: string;
  /** It is about how the site shows a page, which is nothing to a check. */
  isOfLook?: boolean;
  /** Its message in an earlier release, as a baseline may have it. */
  formerly?: string;
}

/** How a warning about a page is reported. */
export type Remarks = Pick<Problem, 'kind' | 'isOfLook' | 'formerly'>;

export function errorAt(location: Location, message: string, mend: string): Problem {
  return { file: location.file, line: location.line, column: location.column, severity: 'error', message, mend };
}

export function warningAt(location: Location, message: string, mend: string): Problem {
  return { ...errorAt(location, message, mend), severity: 'warning' };
}

/** The location for a problem with a file as a whole. */
export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

export function isError(problem: Problem): boolean {
  return problem.severity === 'error';
}

export function formatProblem({ file, line, column, severity, message, mend, rule }: Problem): string {
  const [headline, ...more] = message.split('\n');
  return [`${file}:${line}:${column}: ${severity}: ${headline}${rule ? ` (${rule})` : ''}`, ...more, `  ${mend}`].join(
    '\n',
  );
}

/** The first problem of each kind in full, and below it where the others are. */
export function formatByKind(problems: Problem[]): string[] {
  return [...groupBy(problems, (problem) => problem.kind ?? problem).values()].map(([first, ...others]) => {
    const places = [...groupBy(others, ({ file }) => file)].map(
      ([file, own]) => `\n    ${file}:${[...new Set(own.map(({ line }) => line))].join(', ')}`,
    );
    const rest = others.length > 0 ? `\n  ${others.length + 1} of this kind. The others:${places.join('')}` : '';
    return formatProblem(first as Problem) + rest;
  });
}

/** Drops repeats, which a file that several versions inherit would cause. */
export function distinctProblems(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
}

/** The content is wrong. The command exits 1. */
export class ContentError extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}

/** The call or the machine is wrong. The command exits 2. */
export class UsageError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A fault of docproof's or a plugin's, as a problem of the page that brought it out. */
export function internalError(file: string, error: unknown): Problem {
  const mend = 'This is a fault in docproof or in a plugin; please report it. Until then, "exclude" the page.';
  return errorAt(startOf(file), `internal error: ${messageOf(error)}`, mend);
}
