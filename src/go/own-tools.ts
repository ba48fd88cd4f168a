import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { messageOf } from '../core/diagnostic.ts';
import { writeWithFolders } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { packagePath } from '../core/package.ts';
import type { Progress } from '../core/progress.ts';
import { makeScratch } from '../core/scratch.ts';
import { isExecutable, programName, runHostGo } from './host-go.ts';
import { brokenToolchain, goCommandOf, onlyThis, type Toolchain } from './toolchains.ts';

/** A program of docproof's in Go. It takes a file of JSON, and prints JSON. */
interface Tool {
  /** Below src. */
  folder: string;
  title: string;
}

/** Each toolchain compiles the tool once, so that it reads Go as that release does. */
export async function askTool<Answer>(
  tool: Tool,
  question: unknown,
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<Answer> {
  const program = await programFor(tool, toolchain, cache, progress);
  const scratch = makeScratch(tmpdir(), 'docproof');
  try {
    const file = join(scratch.path, 'request.json');
    writeFileSync(file, JSON.stringify(question));
    return JSON.parse(await runHostGo(program, [file], { cache, env: onlyThis(toolchain) }));
  } finally {
    scratch.remove();
  }
}

const builds = new Map<string, Promise<void>>();

async function programFor(
  { folder, title }: Tool,
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<string> {
  const sourceFolder = packagePath(`src/${folder}`);
  const sources = readdirSync(sourceFolder)
    .filter((name) => /\.(go|mod)$/.test(name))
    .sort()
    .map((name): [string, string] => [name, readFileSync(join(sourceFolder, name), 'utf8')]);
  const path = join(cache.dir, 'typecheck', programName(`${toolchain.version}-${hashOf(toolchain, sources)}`));
  if (isExecutable(path)) return path;
  if (!builds.has(path)) progress?.say(`Compiling ${title} for ${toolchain.version}, once`);
  const building = builds.get(path) ?? build(sources, path, toolchain, cache).finally(() => builds.delete(path));
  builds.set(path, building);
  await building;
  return path;
}

async function build(sources: [string, string][], path: string, toolchain: Toolchain, cache: Cache): Promise<void> {
  // A copy, so that the binary is made of the very text that was hashed.
  const scratch = makeScratch(tmpdir(), 'docproof');
  const draft = `${path}.${randomBytes(6).toString('hex')}`;
  try {
    for (const [name, text] of sources) writeWithFolders(join(scratch.path, name), text);
    mkdirSync(dirname(path), { recursive: true });
    const env = onlyThis(toolchain);
    await runHostGo(goCommandOf(toolchain), ['build', '-o', draft, '.'], { cache, cwd: scratch.path, env });
    renameSync(draft, path);
  } catch (error) {
    throw brokenToolchain(toolchain, messageOf(error));
  } finally {
    rmSync(draft, { force: true });
    scratch.remove();
  }
}
