import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { writeWithFolders } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { packagePath } from '../core/package.ts';
import { messageOf } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import { makeScratch } from '../core/scratch.ts';
import type { Fragment } from '../examples/fragments.ts';
import { isExecutable, programName, runHostGo } from './host-go.ts';
import { brokenToolchain, goCommandOf, type Toolchain } from './toolchains.ts';

export interface TypeRequest {
  /** A module folder in which `go list -e -export` works offline. Nothing is written to it. */
  dir: string;
  /** For that `go list`. */
  env: Record<string, string>;
  /** The project's module paths. An import that is missing from them, or from the standard library, fails. */
  project: string[];
  /** Paths of other modules whose packages a fragment may use without importing them. */
  modules: string[];
  /** `1.26` */
  language: string;
  pages: TypePage[];
}

export interface TypePage {
  /** When false, the page only tells what types the site gives to names. */
  report: boolean;
  /** In page order. */
  fragments: Fragment[];
  /** What the page itself writes to disk. Its fragments can import these; their own errors are not reported. */
  packages: { importPath: string; files: { name: string; text: string }[] }[];
}

/** A place in the block's text, from 1; the column counts characters. */
export interface BlockError {
  line: number;
  column: number;
  message: string;
  /** The nearest name, or the true signature. */
  hint?: string;
}

/** Files that type-check under all of Go's rules. The block's own comes first. */
export interface BlockProgram {
  /** `fragment` is an index into the page's fragments. */
  files: { name: string; text: string; fragment: number }[];
  /** It was made of a fragment. Its line directives give the block's positions, and it lacks the Output comment. */
  isWrapped?: boolean;
}

export interface BlockVerdict {
  status: 'passed' | 'failed' | 'unchecked';
  proof?: 'syntax' | 'types';
  /** Why it is unchecked, or what was excused. */
  note?: string;
  /** Names that nothing declares. */
  unknown: string[];
  /** Third-party import paths that nothing provides. */
  missingImports: string[];
  errors: BlockError[];
  /** Errors that the page shows or announces. */
  expectedErrors?: BlockError[];
  program?: BlockProgram;
}

/** The oldest release whose `go/types` and `go list` the checker is written for. */
export const oldestTypeCheckingGo = '1.19';

/** Gives a verdict for each fragment of each page that has `report`, and an empty list for the other pages. */
export async function typeCheck(
  request: TypeRequest,
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<BlockVerdict[][]> {
  if (!request.pages.some(({ report, fragments }) => report && fragments.length > 0))
    return request.pages.map(() => []);
  const checker = await checkerFor(toolchain, cache, progress);
  const scratch = makeScratch(tmpdir(), 'docproof');
  try {
    const file = join(scratch.path, 'request.json');
    const { env, ...rest } = request;
    writeFileSync(file, JSON.stringify({ ...rest, go: goCommandOf(toolchain), root: toolchain.root }));
    return JSON.parse(await runHostGo(checker, [file], { cache, env: { ...thisToolchainOnly, ...env } }));
  } finally {
    scratch.remove();
  }
}

/** Export data can be read only by the release that wrote it. */
const thisToolchainOnly = { GOTOOLCHAIN: 'local', GOROOT: '', GO111MODULE: 'on' };

const builds = new Map<string, Promise<void>>();

async function checkerFor(toolchain: Toolchain, cache: Cache, progress?: Progress): Promise<string> {
  const folder = packagePath('src/go/typecheck');
  const sources = readdirSync(folder)
    .filter((name) => /\.(go|mod)$/.test(name))
    .sort()
    .map((name): [string, string] => [name, readFileSync(join(folder, name), 'utf8')]);
  const path = join(cache.dir, 'typecheck', programName(`${toolchain.version}-${hashOf(toolchain, sources)}`));
  if (isExecutable(path)) return path;
  if (!builds.has(path))
    progress?.say(
      `Compiling the type checker and the pages' imports for ${toolchain.version}, once; it takes a minute or two`,
    );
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
    const [GOOS = '', GOARCH = ''] = toolchain.platform.split('/');
    const env = { ...thisToolchainOnly, GOOS, GOARCH };
    await runHostGo(goCommandOf(toolchain), ['build', '-o', draft, '.'], { cache, cwd: scratch.path, env });
    renameSync(draft, path);
  } catch (error) {
    throw brokenToolchain(toolchain, messageOf(error));
  } finally {
    rmSync(draft, { force: true });
    scratch.remove();
  }
}
