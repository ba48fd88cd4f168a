import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkJson, folderWith, read } from '../support/project.ts';
import { goDocs } from './pages.ts';

const check = async (path, ...flags) => (await checkJson([join(goDocs, path), '--no-cache', ...flags])).examples;
const linesWith = (examples, status) => examples.filter((example) => example.status === status).map(({ line }) => line);

test('the modules edition fails only where it is wrong', async () => {
  const examples = await check('releases/go1.21/doc/code.html', '--network');
  expect(linesWith(examples, 'failed')).toEqual([192, 326]);
  expect(linesWith(examples, 'unchecked')).toEqual([]);
  expect(examples.find(({ line }) => line === 192).message).toMatch(/^line 198: .*\+ {2}2 files changed/s);
});

test('the GOPATH edition runs in GOPATH mode', async () => {
  expect(linesWith(await check('releases/go1.8/doc/code.html'), 'failed')).toEqual([302, 547, 571]);
});

test('a test that fails is caught after a command that has failed', async () => {
  const text = read(goDocs, 'releases/go1.21/doc/code.html');
  const cwd = folderWith({ 'code.html': text.replace('{"", ""}', '{"", "x"}') });
  const { examples } = await checkJson(['code.html', '--network'], { cwd });
  expect(examples.findLast(({ status }) => status === 'failed').message).toContain('--- FAIL: TestReverseRunes');
});
