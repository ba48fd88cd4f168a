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
export interface Diagnostic extends Location {
  severity: 'error' | 'warning';
  message: string;
  help: string;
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
export type Remarks = Pick<Diagnostic, 'kind' | 'isOfLook' | 'formerly'>;

export function errorAt(location: Location, message: string, help: string): Diagnostic {
  return { file: location.file, line: location.line, column: location.column, severity: 'error', message, help };
}

export function warningAt(location: Location, message: string, help: string): Diagnostic {
  return { ...errorAt(location, message, help), severity: 'warning' };
}

/** The location for a problem with a file as a whole. */
export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

export function formatDiagnostic({ file, line, column, severity, message, help, rule }: Diagnostic): string {
  const [headline, ...more] = message.split('\n');
  return [`${file}:${line}:${column}: ${severity}: ${headline}${rule ? ` (${rule})` : ''}`, ...more, `  ${help}`].join(
    '\n',
  );
}

/** The first problem of each kind in full, and below it where the others are. */
export function formatByKind(diagnostics: Diagnostic[]): string[] {
  return [...groupBy(diagnostics, (diagnostic) => diagnostic.kind ?? diagnostic).values()].map(([first, ...others]) => {
    const places = [...groupBy(others, ({ file }) => file)].map(
      ([file, own]) => `\n    ${file}:${[...new Set(own.map(({ line }) => line))].join(', ')}`,
    );
    const rest = others.length > 0 ? `\n  ${others.length + 1} of this kind. The others:${places.join('')}` : '';
    return formatDiagnostic(first as Diagnostic) + rest;
  });
}

/** Drops repeats, which a file that several versions inherit would cause. */
export function distinctDiagnostics(diagnostics: Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [formatDiagnostic(diagnostic), diagnostic])).values()];
}

/** The content is wrong. The command exits 1. */
export class ContentError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** The call or the machine is wrong. The command exits 2. */
export class UsageError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A fault of docproof's or a plugin's, as a problem of the page that brought it out. */
export function internalError(file: string, error: unknown): Diagnostic {
  const help = 'This is a fault in docproof or in a plugin; please report it. Until then, "exclude" the page.';
  return errorAt(startOf(file), `internal error: ${messageOf(error)}`, help);
}
