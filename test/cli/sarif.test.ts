import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { kilnWith } from '../support/kiln.ts';
import { docproof, fence, read, transcript } from '../support/project.ts';

const schema = JSON.parse(
  read(packagePath('node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json')),
);
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));

test("SARIF is valid, and has rules, fixes and paths from the repository's top", async () => {
  const page = `${fence('go', 'kiln.Huors(1)')}See \`kiln.Ignite\`.\n\n${transcript('$ echo {0}\n[1]')}`;
  const { cwd } = kilnWith({ 'my docs/a.md': page });
  expect((await docproof(['check', 'a.md', '--sarif', '../out/a.sarif'], { cwd: `${cwd}/my docs` })).status).toBe(1);
  const log = JSON.parse(read(cwd, 'out/a.sarif'));
  expect(ajv.validate(schema, log) || ajv.errors).toBe(true);
  expect(ajv.validate(schema, { ...log, runs: [{ ...log.runs[0], results: [{}] }] })).toBe(false);
  const [{ tool, results }] = log.runs;
  expect(results.map(({ ruleIndex, level }) => [tool.driver.rules[ruleIndex].id, level])).toEqual([
    ['missing-name', 'error'],
    ['output', 'error'],
    ['prose-name', 'warning'],
  ]);
  expect(results[0].fixes[0].artifactChanges).toEqual([
    {
      artifactLocation: { uri: 'my%20docs/a.md', uriBaseId: 'SRCROOT' },
      replacements: [
        {
          deletedRegion: { startLine: 2, startColumn: 6, endLine: 2, endColumn: 11 },
          insertedContent: { text: 'Hours' },
        },
      ],
    },
  ]);
  expect(results[1].message.text).toContain('echo {{0}}');
  expect(tool.driver.rules[1]).toEqual({
    id: 'output',
    shortDescription: { text: 'Reports a command or program that does not print what the page shows.' },
    help: { text: expect.stringContaining('`--update` writes it'), markdown: expect.any(String) },
    defaultConfiguration: { level: 'error' },
  });
});
