import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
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
writeFileSync('schema.json', `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
