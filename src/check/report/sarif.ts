import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isWithin, relativePath } from '../../core/files.ts';
import { packageVersion } from '../../core/package.ts';
import { encodePath } from '../../core/url.ts';
import { ancestorsOf } from '../../load/single-file.ts';
import type { FileFinding } from '../findings.ts';
import { purposeOf } from '../rules/purposes.ts';

/** Braces and brackets mean placeholders and links there. */
const message = (text: string): { text: string } => ({
  text: text.replace(/[{}]/g, '$&$&').replace(/[[\]\\]/g, '\\$&'),
});

/** SARIF 2.1.0. Paths are from the repository's top, as code scanning wants them. */
export function sarifReport(findings: FileFinding[], hasRun: boolean): string {
  const root = ancestorsOf(resolve('_')).find((folder) => existsSync(join(folder, '.git'))) ?? resolve();
  const names = [...new Set(findings.map(({ rule = 'page' }) => rule))].sort();
  const results = findings.map(({ file, line, column, severity, rule = 'page', fix, ...finding }) => {
    const path = resolve(file);
    const artifactLocation = isWithin(root, path)
      ? { uri: encodePath(relativePath(root, path)), uriBaseId: 'SRCROOT' }
      : { uri: pathToFileURL(path).href };
    const replacements = fix?.map(({ line, column, endLine, endColumn, text }) => ({
      deletedRegion: { startLine: line, startColumn: column, endLine, endColumn },
      insertedContent: { text },
    }));
    // A page that is read from git has no file to point at.
    const location = existsSync(path)
      ? { physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column } } }
      : { logicalLocations: [{ fullyQualifiedName: `${file}:${line}` }] };
    return {
      ruleId: rule,
      ruleIndex: names.indexOf(rule),
      level: severity,
      message: message(finding.details ?? `${finding.message}\n${finding.help}`),
      locations: [location],
      fixes: replacements && [
        { description: message(finding.help), artifactChanges: [{ artifactLocation, replacements }] },
      ],
    };
  });
  const rules = names.map((id) => ({ id, shortDescription: { text: purposeOf(id) } }));
  const run = {
    tool: { driver: { name: 'docproof', version: packageVersion(), rules } },
    invocations: [{ executionSuccessful: hasRun }],
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(join(root, '/')).href } },
    columnKind: 'unicodeCodePoints',
    results,
  };
  const $schema = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
  return `${JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
