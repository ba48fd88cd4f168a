import { cpSync, existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow, removeTree } from '../../src/core/files.ts';
import { docproof } from './project.ts';

export const warm = ['--no-playground', '--cache-dir', 'warm'];
export const timesIn = (root) => new Map(filesBelow(root).map((path) => [path, lstatSync(join(root, path)).mtimeMs]));

/** Builds from nothing but the results that checks have recorded. */
export async function buildCold(cwd, flags = []) {
  for (const name of ['cold', 'cold-cache']) removeTree(join(cwd, name));
  if (existsSync(join(cwd, 'warm/results')))
    cpSync(join(cwd, 'warm/results'), join(cwd, 'cold-cache/results'), { recursive: true });
  return docproof(['build', '--no-playground', '--cache-dir', 'cold-cache', '--out', 'cold', ...flags], { cwd });
}
