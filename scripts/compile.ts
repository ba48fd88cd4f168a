import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { configJsonSchema } from '../src/versions/config-schema.ts';
import { compileRenderer } from './compile-renderer.ts';

rmSync('lib', { recursive: true, force: true });
execFileSync('tsc', ['--project', 'tsconfig.build.json'], { stdio: 'inherit' });
await compileRenderer('lib/renderer.js');
writeFileSync('schema.json', `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
