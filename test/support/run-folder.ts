import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../../src/core/files.ts';

/** Vitest's global setup: a folder in which the test files of one run share work. It does none itself. */
export default function setup(project) {
  const folder = mkdtempSync(join(tmpdir(), 'test-run-'));
  project.provide('runFolder', folder);
  return () => removeTree(folder);
}
