import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { newErrorsOf, type Verdict } from '../verdict.ts';
import { describeInFull } from './describe.ts';

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

function annotation(
  level: string,
  file: string,
  line: number,
  title: string,
  message: string,
  column?: number,
): string {
  const named = `title=${escapeProperty(title)}`;
  // A page that is read from git, such as `v1.2.0:docs/a.md`, has no lines in the checkout to stand beside.
  if (!existsSync(file)) {
    return `::${level} ${named}::${escapeData(`${file}:${line}${column ? `:${column}` : ''}: ${message}`)}\n`;
  }
  const workspace = process.env.GITHUB_WORKSPACE;
  const path = workspace ? relative(workspace, resolve(file)) : file;
  return `::${level} file=${escapeProperty(path)},line=${line}${column ? `,col=${column}` : ''},${named}::${escapeData(message)}\n`;
}

/** Workflow commands, which GitHub shows beside the page's lines in a pull request. */
export function githubAnnotations(verdicts: Verdict[], others: Diagnostic[]): string {
  const failures = verdicts.flatMap((verdict) =>
    newErrorsOf(verdict).map((error) => {
      const title = `docproof ${error.rule}, ${verdict.toolchain?.version}`;
      return annotation('error', error.file, error.line, title, describeInFull(verdict, error), error.column);
    }),
  );
  const rest = others.map(({ severity, file, line, column, message, help, rule }) =>
    annotation(severity, file, line, `docproof ${rule}`, `${message}\n${help}`, column || 1),
  );
  return [...new Set([...rest, ...failures])].join('');
}
