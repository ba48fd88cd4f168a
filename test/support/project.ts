import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { filesBelow, isWithin, writeWithFolders } from '../../src/core/files.ts';
import { hashBytes } from '../../src/core/hash.ts';
import { packagePath } from '../../src/core/package.ts';

/** A test of caching passes a folder of its own. */
export const sharedCache = join(inject('runFolder'), 'cache');

export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    if (!isWithin(root, join(root, path))) throw new Error(`${path} lies outside ${root}.`);
    writeWithFolders(
      join(root, path),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
  }
  return root;
}

export const folderWith = (files = {}) => writeFiles(mkdtempSync(join(inject('runFolder'), 'test-')), files);

export const read = (...parts) => readFileSync(join(...parts), 'utf8');

export const snapshot = (root) =>
  Object.fromEntries(filesBelow(root).map((path) => [path, hashBytes(readFileSync(join(root, path)))]));

export function start(command, args, { cwd, env } = {}) {
  const own = {
    DOCPROOF_CACHE_DIR: sharedCache,
    NODE_COMPILE_CACHE: join(sharedCache, 'node'),
    ASTRO_TELEMETRY_DISABLED: '1',
    GITHUB_ACTIONS: '',
    FORCE_COLOR: '',
    NO_COLOR: '',
  };
  // Vitest's variables would put Vite and Astro into a test mode.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST.*|NODE_ENV|MODE|DEV|PROD|SSR|BASE_URL|TEST)$/.test(name),
  );
  const child = spawn(command, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...own, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const done = new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (status) => resolve({ ...output, status })),
  );
  return { child, output, done };
}

export const startDocproof = (args, options) =>
  start(process.execPath, [packagePath('bin/docproof.js'), ...args], options);
export const docproof = (args, options) => startDocproof(args, options).done;

export async function checkJson(args, options) {
  const result = await docproof(['check', '--json', ...args], options);
  if (!result.stdout) throw new Error(result.stderr);
  return { ...result, ...JSON.parse(result.stdout) };
}

/** Builds `content` in a folder, and throws if that fails. */
export async function built(cwd, args = ['--no-playground']) {
  const result = await docproof(['build', ...args], { cwd });
  if (result.status !== 0) throw new Error(result.stdout + result.stderr);
  return { ...result, dist: join(cwd, 'dist') };
}

export function git(cwd, ...args) {
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
    '-c',
    'init.defaultBranch=main',
  ];
  return execFileSync('git', [...identity, ...args], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

export function commit(cwd, files, tag) {
  git(writeFiles(cwd, files), 'init');
  git(cwd, 'add', '-A');
  git(cwd, 'commit', '-m', 'change');
  if (tag) git(cwd, 'tag', tag);
}

export const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n\n`;
export const transcript = (text) => fence('console', text);
export const header = (fields) => `<!--${JSON.stringify(fields)}-->\n`;
