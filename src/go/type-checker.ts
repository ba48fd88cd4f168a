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
import type { Place } from './places.ts';
import { brokenToolchain, goCommandOf, onlyThis, type Toolchain } from './toolchains.ts';

export interface TypeRequest {
  /** The last is one in which the go command is sure to work. */
  places: Place[];
  /** `1.26` */
  language: string;
  pages: TypePage[];
}

export interface TypePage {
  /** When false, the page only tells what types the site gives to names. */
  report: boolean;
  /** It lies in an `internal` folder, and so is for the project's contributors. */
  isInternal?: boolean;
  /** In page order. */
  fragments: TypedFragment[];
  /** What the page itself writes to disk. Its fragments can import these; their own errors are not reported. */
  packages: { importPath: string; files: { name: string; text: string }[] }[];
}

/** A fragment without the page's words, which the checker does not read. */
export interface TypedFragment extends Omit<Fragment, 'says'> {
  /** The page speaks of an error in it, so it does not see what later files declare. */
  mayFail: boolean;
  /** Other blocks learn nothing from these. */
  oldLines: number[];
}

/** What a rule has found. The place is in the block's text, from 1; the column counts characters. */
export interface Finding {
  rule: string;
  line: number;
  column: number;
  message: string;
  /** The nearest name, or the true signature. */
  hint?: string;
  /** What is missing, if it is about a name. */
  name?: string;
  /** The project or a listed module should have that name. */
  isOfLibrary?: boolean;
  /** It is a near miss of a name that exists. */
  isSlip?: boolean;
  /** It would be a mistake even in an illustration. */
  isCertain?: boolean;
  /** It vanishes without the weak guesses at what free names mean. */
  restsOnGuess?: boolean;
  /** A file that has the name, and that this build leaves out. */
  declaredIn?: string;
}

/** Files that type-check under all of Go's rules. The block's own comes first. */
export interface BlockProgram {
  /** `fragment` is an index into the page's fragments. */
  files: { name: string; text: string; fragment: number }[];
  /** It was made of a fragment. Its line directives give the block's positions, and it lacks the Output comment. */
  isWrapped?: boolean;
}

/** A package that a block needs, and that did not load. */
export interface AbsentPackage {
  path: string;
  /** `readers-own`: its path has no host, as that of the reader's own module may not. */
  why: 'broken' | 'other-build' | 'not-provided' | 'readers-own';
  /** Go's, for a broken one. */
  reason?: string;
  isProjects?: boolean;
}

/** What Go has said of a block. None of it is a verdict. */
export interface BlockFacts {
  unread?: { kind: 'not-go' | 'limit'; reason: string };
  parses: boolean;
  /** It is a file with nothing left out. */
  isWhole: boolean;
  findings?: Finding[];
  /** The undeclared names that Go would refuse, and that are no mistake in a fragment. */
  gaps?: Finding[];
  /** Names that nothing declares. */
  unknown?: string[];
  /** Names whose meaning comes from other blocks. */
  assumed?: string[];
  absent?: AbsentPackage[];
  /** Something from outside it was resolved, or it needs nothing. */
  usesRealCode: boolean;
  /** How many go to something known, and how many to a receiver that is not; and whether that may be a library's. */
  calls: { seen: number; unseen: number; mayBeLibrarys: boolean };
  program?: BlockProgram;
}

export interface TypeAnswer {
  /** Empty for a page without `report`. */
  pages: BlockFacts[][];
  /** Of the code of every package that was loaded. */
  fingerprint: string;
}

/** The oldest release whose `go/types` and `go list` the checker is written for. */
export const oldestTypeCheckingGo = '1.19';

const sourceFolder = packagePath('src/go/typecheck');

/** The names of the checker's rules, which are those of their files. */
export function typeRuleNames(): string[] {
  return readdirSync(sourceFolder).flatMap((file) => /^rule_(\w+)\.go$/.exec(file)?.[1]?.replaceAll('_', '-') ?? []);
}

export async function typeCheck(
  request: TypeRequest,
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<TypeAnswer> {
  const checker = await checkerFor(toolchain, cache, progress);
  const scratch = makeScratch(tmpdir(), 'docproof');
  try {
    const file = join(scratch.path, 'request.json');
    writeFileSync(file, JSON.stringify({ ...request, go: goCommandOf(toolchain), root: toolchain.root }));
    return JSON.parse(await runHostGo(checker, [file], { cache, env: onlyThis(toolchain) }));
  } finally {
    scratch.remove();
  }
}

const builds = new Map<string, Promise<void>>();

async function checkerFor(toolchain: Toolchain, cache: Cache, progress?: Progress): Promise<string> {
  const sources = readdirSync(sourceFolder)
    .filter((name) => /\.(go|mod)$/.test(name))
    .sort()
    .map((name): [string, string] => [name, readFileSync(join(sourceFolder, name), 'utf8')]);
  const path = join(cache.dir, 'typecheck', programName(`${toolchain.version}-${hashOf(toolchain, sources)}`));
  if (isExecutable(path)) return path;
  if (!builds.has(path)) progress?.say(`Compiling the type checker for ${toolchain.version}, once`);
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
