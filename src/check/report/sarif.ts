import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isWithin, relativePath } from '../../core/files.ts';
import { repositoryTop } from '../../core/git.ts';
import { packageVersion } from '../../core/package.ts';
import { encodePath } from '../../core/url.ts';
import { purposeOf, ruleNamed } from '../rules/catalog.ts';
import { describeInFull } from './describe.ts';
import type { Listed } from './list.ts';

/** In a message of SARIF, braces mark placeholders and brackets mark links. */
const message = (text: string): { text: string } => ({
  text: text.replace(/[{}]/g, '$&$&').replace(/[[\]\\]/g, '\\$&'),
});

/** SARIF 2.1.0. Paths are from the repository's top, as code scanning wants them. */
export function sarifReport(listed: Listed[], hasRun: boolean): string {
  const root = repositoryTop(resolve()) ?? resolve();
  const names = [...new Set(listed.map(({ diagnostic: { rule = 'page' } }) => rule))].sort();
  const results = listed.map(({ diagnostic, verdict }) => {
    const { file, line, column, severity, rule = 'page', fix, help = '', details } = diagnostic;
    const inFull = verdict && (details?.difference || details?.output) && describeInFull(verdict, diagnostic);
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
      ? { physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column || 1 } } }
      : { logicalLocations: [{ fullyQualifiedName: `${file}:${line}` }] };
    return {
      ruleId: rule,
      ruleIndex: names.indexOf(rule),
      level: severity,
      message: message(inFull ?? `${diagnostic.message}\n${help}`),
      locations: [location],
      fixes: replacements && [{ description: message(help), artifactChanges: [{ artifactLocation, replacements }] }],
    };
  });
  const rules = names.map((id) => {
    const { doc = id, severity = 'error' } = ruleNamed(id) ?? {};
    // The links in a rule's documentation lead to the manual's other pages, which a viewer of this report does not have.
    const markdown = doc.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/(?<!\n)\n(?!\n)/g, ' ');
    const help = { text: markdown, markdown };
    return { id, shortDescription: { text: purposeOf(doc) }, help, defaultConfiguration: { level: severity } };
  });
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
