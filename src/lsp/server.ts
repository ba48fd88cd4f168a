import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import {
  type CodeAction,
  CodeActionKind,
  createConnection,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic } from '../core/diagnostic.ts';
import { messageOf } from '../core/diagnostic.ts';
import { relativePath } from '../core/files.ts';
import { packageVersion } from '../core/package.ts';
import type { Progress } from '../core/progress.ts';
import { makeScratch } from '../core/scratch.ts';
import type { Project } from '../go/project.ts';
import { isDocumentedGo, isOwnDoc } from '../load/files/repository-docs.ts';
import { unsaved } from '../load/files/unsaved.ts';
import { formatOf } from '../page/format.ts';
import { CodeWatcher } from './code-watcher.ts';
import { fixableAt, forEditor, type Published } from './diagnostics.ts';

interface CheckedFile {
  diagnostics: Diagnostic[];
  /** The projects that the file was checked against. */
  projects: Project[];
  /** Tries a diagnostic's fix in memory, as --fix would. */
  isSafeToFix(diagnostic: Diagnostic): Promise<boolean>;
}

/** Checks one file without running anything. */
export type CheckFile = (path: string, settings: { progress: Progress; listings: string }) => Promise<CheckedFile>;

/** How long to wait before a check, in milliseconds, because keys and saved files come in bursts. */
const pause = 20;

/** The file of a document, if `check ./...` would take it. */
function pathOf(uri: string): string | undefined {
  const path = uri.startsWith('file:') ? fileURLToPath(uri) : '';
  const name = relativePath('.', path).replace(/^(\.\.\/)+/, '');
  return existsSync(path) && isOwnDoc(name) && (formatOf(name) || isDocumentedGo(name)) ? path : undefined;
}

/** Speaks the Language Server Protocol on stdio. One check runs at a time, always of the newest text. */
export function serve(checkFile: CheckFile): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const shown = new Map<string, { version: number; all: Published[] } & Pick<CheckedFile, 'isSafeToFix'>>();
  const due = new Set<string>();
  const said = new Set<string>();
  const log = (message: string): void => connection.console.log(message);
  const progress: Progress = { say: log, warn: log, step() {}, clear() {}, during: (_, work) => work };
  // Asking Go for the packages takes nearly half of a check, so its answers are kept until the code changes.
  let listings: ReturnType<typeof makeScratch> | undefined;
  let hasCodeChanged = false;
  let working = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  const check = async (uri: string): Promise<void> => {
    const [document, path] = [documents.get(uri), pathOf(uri)];
    if (!due.delete(uri) || !document || !path) return;
    const [version, text] = [document.version, document.getText()];
    unsaved.set(realpathSync(path), Buffer.from(text));
    if (hasCodeChanged) {
      hasCodeChanged = false;
      listings?.remove();
      listings = undefined;
    }
    listings ??= makeScratch(tmpdir(), 'docproof');
    const { diagnostics, projects, isSafeToFix } = await checkFile(path, { progress, listings: listings.path });
    for (const project of projects) watcher.add(project);
    if (documents.get(uri)?.version !== version) return;
    shown.set(uri, { version, all: forEditor(uri, text, diagnostics), isSafeToFix });
    await connection.sendDiagnostics({
      uri,
      version,
      diagnostics: shown.get(uri)?.all.map(({ diagnostic }) => diagnostic) ?? [],
    });
  };
  const complain = (error: unknown): void => {
    const message = `docproof: ${messageOf(error)}`;
    if (!said.has(message)) connection.sendNotification('window/showMessage', { type: 1, message });
    said.add(message);
  };
  const checkSoon = (uris: string[]): void => {
    for (const uri of uris) due.add(uri);
    clearTimeout(timer);
    timer = setTimeout(() => {
      for (const uri of due) working = working.then(() => check(uri)).catch(complain);
    }, pause);
  };
  const onCodeChange = (): void => {
    hasCodeChanged = true;
    checkSoon(documents.keys());
  };
  const watcher = new CodeWatcher(onCodeChange);

  connection.onInitialize(() => ({
    serverInfo: { name: 'docproof', version: packageVersion() },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    },
  }));
  documents.onDidChangeContent(({ document }) => checkSoon([document.uri]));
  documents.onDidSave(onCodeChange);
  documents.onDidClose(({ document: { uri } }) => {
    const path = pathOf(uri);
    // A fix that is being tried puts the editor's text back when it ends, so this waits for it.
    working = working
      .then(() => void (path && !documents.get(uri) && unsaved.delete(realpathSync(path))))
      .catch(complain);
    shown.delete(uri);
    connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onCodeAction(({ textDocument: { uri }, range }) => {
    const safeActions = async (): Promise<CodeAction[]> => {
      const own = shown.get(uri);
      // The fixes for an older text may no longer be at the right positions.
      if (!own || own.version !== documents.get(uri)?.version) return [];
      const actions: CodeAction[] = [];
      for (const { source, action } of fixableAt(range, own.all))
        if (action && (await own.isSafeToFix(source))) actions.push(action);
      return actions;
    };
    const actions = working.then(safeActions);
    working = actions.then(() => undefined, complain);
    return actions;
  });
  documents.listen(connection);
  connection.listen();
}
