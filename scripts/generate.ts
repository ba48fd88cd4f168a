import { writeFileSync } from 'node:fs';
import { packagePath } from '../src/core/package.ts';
import { generatedFiles } from './rule-files.ts';

for await (const [path, text] of generatedFiles()) writeFileSync(packagePath(path), text);
