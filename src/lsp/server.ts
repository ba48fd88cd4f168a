import { existsSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { CodeActionKind, createConnection, TextDocumentSyncKind, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileFinding } from '../check/findings.ts';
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
import { actionsAt, type Shown, shownIn } from './diagnostics.ts';

/** Checks one file without running anything, and says which code it was held to. */
export type CheckFile = (
  path: string,
  settings: { progress: Progress; listings: string },
) => Promise<{ findings: FileFinding[]; projects: Project[] }>;

/** In milliseconds: keys and saved files come in bursts. */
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
  const shown = new Map<string, { version: number; all: Shown[] }>();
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
    const { findings, projects } = await checkFile(path, { progress, listings: listings.path });
    for (const project of projects) watcher.add(project);
    if (documents.get(uri)?.version !== version) return;
    shown.set(uri, { version, all: shownIn(uri, text, findings) });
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
    if (path) unsaved.delete(realpathSync(path));
    shown.delete(uri);
    connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onCodeAction(({ textDocument: { uri }, range }) => {
    const own = shown.get(uri);
    // The places of an older text's fixes may have moved.
    return own && own.version === documents.get(uri)?.version ? actionsAt(range, own.all) : [];
  });
  documents.listen(connection);
  connection.listen();
}
