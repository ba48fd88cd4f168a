import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { packagePath } from '../src/core/package.ts';
import { median } from './measure.ts';

/** The time from an edit of a page to its diagnostics, in one running `docproof lsp`. */
export async function benchLsp([file = '', rounds = '21']: string[]): Promise<void> {
  const [uri, text] = [pathToFileURL(resolve(file)).href, readFileSync(file, 'utf8')];
  const server = spawn(process.execPath, [packagePath('bin/docproof.js'), 'lsp'], {
    cwd: dirname(resolve(file)),
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const client = createMessageConnection(server.stdout, server.stdin);
  client.listen();
  const timed = (method: string, params: object): Promise<[milliseconds: number, diagnostics: number]> =>
    new Promise((done) => {
      const start = performance.now();
      client.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) =>
        done([performance.now() - start, diagnostics.length]),
      );
      client.sendNotification(method, params);
    });
  await client.sendRequest('initialize', { processId: process.pid, capabilities: {} });
  const [opening, found] = await timed('textDocument/didOpen', {
    textDocument: { uri, languageId: 'markdown', version: 0, text },
  });
  const starts = [...text.matchAll(/^```go\n(?!package|import)/gm)].map((match) => match.index + match[0].length);
  const times: number[] = [];
  for (let version = 1; version <= Number(rounds); version++) {
    // Each edit is new, is in another block, and has a mistake that must be found.
    const at = starts[Math.floor((version * starts.length) / (Number(rounds) + 1))] ?? 0;
    const edited = `${text.slice(0, at)}strings.ToUper("${version} ${Date.now()}")\n${text.slice(at)}`;
    const [time, diagnostics] = await timed('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text: edited }],
    });
    if (diagnostics === found) console.log(`Edit ${version} gave no new diagnostic.`);
    times.push(time);
  }
  server.kill();
  console.log(
    `opening: ${opening.toFixed(0)} ms, ${found} diagnostics; an edit: median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`,
  );
}
