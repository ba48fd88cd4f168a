import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { packagePath } from '../../src/core/package.ts';
import { folderWith, git, start } from './project.ts';

/** Variables without npm's own and without this checkout's programs, which would tie a fresh install to it. */
export function newMachine(node = process.execPath, ...folders) {
  const npms = Object.keys(process.env).filter((name) =>
    /^npm_(config_(local_prefix|prefix)|package_|lifecycle_)/.test(name),
  );
  const withoutCheckout = process.env.PATH.split(':').filter((folder) => !folder.includes('node_modules'));
  return {
    ...Object.fromEntries(npms.map((name) => [name, undefined])),
    PATH: [...folders, dirname(node), ...withoutCheckout].join(':'),
  };
}

export async function shell(script, cwd, node) {
  const { status, stdout, stderr } = await start('bash', ['-ec', script], { cwd, env: newMachine(node) }).done;
  expect(status, `${script}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** The files that a clone would have. */
export function copyOfCheckout() {
  const copy = folderWith();
  const tracked = git(packagePath('.'), 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of tracked.split('\0').filter(Boolean)) cpSync(packagePath(path), join(copy, path));
  return copy;
}
