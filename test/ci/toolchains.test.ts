import { expect, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { checkJson, fence, folderWith, header, start, transcript } from '../support/project.ts';

// These need Debian's golang-1.19-go beside a Go of 1.22 or later.
const ranging = fence('go', 'package main\n\nfunc main() {\n\tfor range 2 {\n\t}\n}');
const outcomes = ({ examples }) =>
  examples.map(({ toolchain, status }) => `${toolchain.startsWith('go1.19') ? 'old' : 'new'} ${status}`);

test('a matrix runs each block on each toolchain, and names it', async () => {
  const dir = folderWith({
    'a.md': ranging + ranging.replace('```go', '```go go=>=1.22'),
    'b.md': header({ Go: '>=1.22' }) + ranging,
  });
  expect(outcomes(await checkJson([dir, '--go', '1.19', '--go', '>=1.22']))).toEqual([
    'old failed',
    'old skipped',
    'new passed',
    'new passed',
    'old skipped',
    'new passed',
  ]);
});

test('each version gets the toolchain that it asks for, and that is the one that runs', async () => {
  const page = transcript('$ go version | grep -c go1.19\n1');
  const dir = folderWith({
    'v1/a.md': page,
    'v2/a.md': page,
    'docproof.json': {
      versions: [
        { id: 'v1', go: '1.19' },
        { id: 'v2', go: '>=1.22' },
      ],
    },
  });
  expect(outcomes(await checkJson([dir]))).toEqual(['old passed', 'new failed']);
  expect(outcomes(await checkJson([dir, '--go', '/usr/lib/go-1.19/bin/go']))).toEqual(['old passed', 'old passed']);
});

test('with a Go whose type errors have no codes, the type checker stops and says so', async () => {
  const args = ['run', '-ldflags=-X=docproof.invalid/analyzer/typeutil.codeField=gone', '.', 'check', 'request.json'];
  expect(await start('go', args, { cwd: packagePath('src/analyzer') }).done).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cannot read the type errors of go1'),
  });
});
