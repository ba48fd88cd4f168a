import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAtomically } from '../src/core/files.ts';
import { packagePath } from '../src/core/package.ts';
import { built, checkJson, folderWith, sharedCache } from './support/project.ts';
import { compiledByGo } from './support/run-folder.ts';

// Each page has an empty home, and so a new cache, for which Go would compile its standard packages again. This goes
// before the manual's own docproof, and gives each new cache the tests' compiled packages and nothing else.
const withWarmGo = `#!/bin/sh
cache=$HOME/.cache/docproof
for word; do
  [ "$previous" = --cache-dir ] && cache=$word
  previous=$word
done
mkdir -p "$cache"
for name in ${compiledByGo.join(' ')}; do
  [ -e "$cache/$name" ] || ln -s '${sharedCache}'/$name "$cache/$name"
done
exec '${packagePath('docs/.tools/docproof')}' "$@"
`;

test('the commands in the manual do what it says', async () => {
  const docs = folderWith();
  cpSync(packagePath('docs'), docs, { recursive: true });
  writeAtomically(join(docs, '.tools/docproof'), withWarmGo, 0o755);
  const { examples } = await checkJson([docs, '--no-cache']);
  expect(examples.filter(({ status }) => status === 'failed')).toEqual([]);
  expect(examples.filter(({ kind, status }) => kind === 'transcript' && status === 'passed').length).toBeGreaterThan(5);
});

test('its links lead somewhere', async () => {
  expect((await built(folderWith(), [packagePath('docs'), '--strict', '--no-playground'])).stderr).toBe('');
});
