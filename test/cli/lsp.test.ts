import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { packagePath } from '../../src/core/package.ts';
import { kilnCode, kilnWith } from '../support/kiln.ts';
import { fence, read, sharedCache, transcript, writeFiles } from '../support/project.ts';

async function editorOn(cwd) {
  const server = spawn(process.execPath, [packagePath('bin/docproof.js'), 'lsp', '--cache-dir', sharedCache], { cwd });
  onTestFinished(() => server.kill());
  const client = createMessageConnection(server.stdout, server.stdin);
  const published = new Map();
  client.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => published.set(uri, diagnostics));
  client.listen();
  await client.sendRequest('initialize', { processId: process.pid, capabilities: {} });
  return (name, text) => {
    const textDocument = { uri: pathToFileURL(join(cwd, name)).href, version: 1 };
    client.sendNotification('textDocument/didOpen', { textDocument: { ...textDocument, languageId: '', text } });
    return {
      rules: () => published.get(textDocument.uri)?.map(({ code, range }) => `${range.start.line} ${code}`),
      type(now) {
        textDocument.version++;
        client.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text: now }] });
      },
      async fixesAt(line) {
        const range = { start: { line, character: 0 }, end: { line, character: 0 } };
        const actions = await client.sendRequest('textDocument/codeAction', {
          textDocument,
          range,
          context: { diagnostics: [] },
        });
        return actions.flatMap(({ edit }) => edit.changes[textDocument.uri]);
      },
    };
  };
}

test('an editor gets the diagnostics and fixes of its unsaved text, and nothing is run', async () => {
  const { cwd } = kilnWith({ 'README.md': '# Kiln\n', 'docproof.json': { sandbox: 'off' } });
  const open = await editorOn(cwd);
  const page = open('README.md', fence('go', 'fmt.Println("𝒜", kiln.Huors(1))') + transcript(`$ touch ${cwd}/ran`));
  await expect.poll(page.rules).toEqual(['1 missing-name']);
  expect(await page.fixesAt(1)).toEqual([
    { range: { start: { line: 1, character: 23 }, end: { line: 1, character: 28 } }, newText: 'Hours' },
  ]);
  // The name would be right after this fix, but --fix would take it back, because the next line would then be wrong.
  page.type(fence('go', 'n := kiln.Huors(1)\nstrings.ToUpper(n)') + fence('go', 'kiln.Hours()'));
  await expect.poll(page.rules).toEqual(['1 missing-name', '6 type-error']);
  expect(await page.fixesAt(1)).toEqual([]);
  page.type('Call `kiln.Ignite`.\n');
  await expect.poll(page.rules).toEqual(['0 prose-name']);
  const code = open('kiln.go', kilnCode.replace('func Hours', '// Hours is no [Oven.Quench].\nfunc Hours'));
  await expect.poll(code.rules).toEqual(['12 doc-link']);
  expect([existsSync(join(cwd, 'ran')), read(cwd, 'README.md')]).toEqual([false, '# Kiln\n']);
});

test("a change of the project's code is noticed, whoever makes it", async () => {
  const { cwd } = kilnWith({ 'README.md': fence('go', 'kiln.Hours(1)') });
  const page = (await editorOn(cwd))('README.md', read(cwd, 'README.md'));
  await expect.poll(page.rules).toEqual([]);
  writeFiles(cwd, { 'kiln.go': kilnCode.replace('Hours', 'FiringHours') });
  await expect.poll(page.rules).toEqual(['1 missing-name']);
  expect(await page.fixesAt(1)).toMatchObject([{ newText: 'FiringHours' }]);
});
