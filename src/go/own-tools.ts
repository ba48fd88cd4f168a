import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { messageOf } from '../core/diagnostic.ts';
import { writeWithFolders } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { packagePath } from '../core/package.ts';
import type { Progress } from '../core/progress.ts';
import { makeScratch } from '../core/scratch.ts';
import { isExecutable, programName, runHostGo } from './host-go.ts';
import { brokenToolchain, goCommandOf, onlyThis, type Toolchain } from './toolchains.ts';

/** Runs a command of the Go program in src/analyzer, which takes a file of JSON and prints JSON. */
export async function askAnalyzer<Answer>(
  command: 'check' | 'comments' | 'declarations',
  question: unknown,
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<Answer> {
  const program = await analyzerFor(toolchain, cache, progress);
  const scratch = makeScratch(tmpdir(), 'docproof');
  try {
    const file = join(scratch.path, 'request.json');
    writeFileSync(file, JSON.stringify(question));
    return JSON.parse(await runHostGo(program, [command, file], { cache, env: onlyThis(toolchain) }));
  } finally {
    scratch.remove();
  }
}

const builds = new Map<string, Promise<void>>();

/** Lists the files that the binary is built from. Tests and their data are left out, so editing them rebuilds nothing. */
function sourcesIn(root: string, folder = ''): [string, string][] {
  const entries = readdirSync(join(root, folder), { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry): [string, string][] => {
    const name = posix.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'testdata' ? [] : sourcesIn(root, name);
    return /(?<!_test)\.(go|mod)$/.test(name) ? [[name, readFileSync(join(root, name), 'utf8')]] : [];
  });
}

/** Each toolchain compiles the analyzer once, so that the analyzer reads Go exactly as that release does. */
async function analyzerFor(toolchain: Toolchain, cache: Cache, progress?: Progress): Promise<string> {
  const sources = sourcesIn(packagePath('src/analyzer'));
  const path = join(cache.dir, 'typecheck', programName(`${toolchain.version}-${hashOf(toolchain, sources)}`));
  if (isExecutable(path)) return path;
  if (!builds.has(path)) progress?.say(`Compiling the type checker for ${toolchain.version}, once`);
  const building = builds.get(path) ?? build(sources, path, toolchain, cache).finally(() => builds.delete(path));
  builds.set(path, building);
  await building;
  return path;
}

async function build(sources: [string, string][], path: string, toolchain: Toolchain, cache: Cache): Promise<void> {
  // A copy is compiled, so that the binary is made from exactly the text that was hashed.
  const scratch = makeScratch(tmpdir(), 'docproof');
  const temporary = `${path}.${randomBytes(6).toString('hex')}`;
  try {
    for (const [name, text] of sources) writeWithFolders(join(scratch.path, name), text);
    mkdirSync(dirname(path), { recursive: true });
    const env = onlyThis(toolchain);
    await runHostGo(goCommandOf(toolchain), ['build', '-o', temporary, '.'], { cache, cwd: scratch.path, env });
    renameSync(temporary, path);
  } catch (error) {
    throw brokenToolchain(toolchain, messageOf(error));
  } finally {
    rmSync(temporary, { force: true });
    scratch.remove();
  }
}
