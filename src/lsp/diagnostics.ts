import {
  type CodeAction,
  CodeActionKind,
  DiagnosticSeverity,
  type Diagnostic as LspDiagnostic,
  type Position,
  type Range,
} from 'vscode-languageserver';
import type { FileFinding } from '../check/findings.ts';
import { indexAt } from '../core/edits.ts';

/** A finding as an editor takes it. */
export interface Shown {
  diagnostic: LspDiagnostic;
  action?: CodeAction;
}

export function shownIn(uri: string, text: string, findings: FileFinding[]): Shown[] {
  const lines = text.split(/\r\n|\r|\n/);
  // Editors count in UTF-16, and from 0. Some keep a file's byte-order mark in its first line.
  const at = (line: number, column: number): Position => ({
    line: line - 1,
    character: indexAt(lines[line - 1] ?? '', column + Number(line === 1 && text.startsWith('\ufeff'))),
  });
  return findings.map(({ line, column, severity, message, help, rule, fix }) => {
    const start = at(line, column);
    const word = /^\s*(?:[\p{L}\d_]+|\S*)/u.exec(lines[line - 1]?.slice(start.character) ?? '')?.[0] ?? '';
    const diagnostic: LspDiagnostic = {
      range: { start, end: { ...start, character: start.character + word.length } },
      severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: 'docproof',
      code: rule,
      message: `${message}\n${help}`,
    };
    const edits = fix?.map((edit) => ({
      range: { start: at(edit.line, edit.column), end: at(edit.endLine, edit.endColumn) },
      newText: edit.text,
    }));
    const written = edits?.[0]?.newText.trim();
    const action = edits && {
      title: written ? `Write ${written}` : 'Remove it',
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: true,
      edit: { changes: { [uri]: edits } },
    };
    return { diagnostic, action };
  });
}

/** A fix is offered anywhere on its finding's line. */
export function actionsAt({ start, end }: Range, shown: Shown[]): CodeAction[] {
  return shown.flatMap(({ diagnostic: { range }, action }) =>
    action && start.line <= range.start.line && range.start.line <= end.line ? action : [],
  );
}
