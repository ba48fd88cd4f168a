import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { allRules, purposeOf } from '../src/check/rules/catalog.ts';
import type { RuleInfo } from '../src/check/rules/rule.ts';
import { suppressionRules } from '../src/check/rules/suppress.ts';
import { prebuiltBundles } from '../src/core/bundle.ts';
import { sourceHash, sourceHashFile } from '../src/core/package.ts';
import { configJsonSchema } from '../src/load/config/schema.ts';
import { bundleClient } from '../src/playground/assets/client.ts';
import { buildAssets } from '../src/site/output/assets.ts';
import { loadStrings } from '../src/site/strings/load.ts';
import { bundlePackage } from './bundle-package.ts';

rmSync('lib', { recursive: true, force: true });
execFileSync('tsc', ['--project', 'tsconfig.build.json'], { stdio: 'inherit' });
await bundlePackage();
writeFileSync(sourceHashFile, sourceHash());
await buildAssets({}, prebuiltBundles, loadStrings({ dir: '.', config: {} }));
await bundleClient(prebuiltBundles);
writeFileSync('schema.json', `${JSON.stringify(configJsonSchema(rulesSchema()), null, 2)}\n`);

/** Lets an editor complete and explain the names under `rules` in docproof.json. */
function rulesSchema(): object {
  const describe = (levels: string[]) => (rule: RuleInfo) => [
    rule.name,
    { description: purposeOf(rule.doc), enum: levels },
  ];
  const properties = [
    ...allRules.filter(({ isAlwaysOn }) => !isAlwaysOn).map(describe(['error', 'warning', 'off'])),
    ...suppressionRules.map(describe(['off'])),
  ];
  return { properties: Object.fromEntries(properties), additionalProperties: false };
}
