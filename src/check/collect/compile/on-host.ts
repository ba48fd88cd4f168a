import { existsSync, mkdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import pLimit from 'p-limit';
import type { Cache } from '../../../core/cache.ts';
import { groupBy } from '../../../core/collections.ts';
import { messageOf } from '../../../core/diagnostic.ts';
import { writeAtomically } from '../../../core/files.ts';
import { hashOf } from '../../../core/hash.ts';
import { linesOf } from '../../../core/text.ts';
import { importsOf } from '../../../examples/go-syntax/source.ts';
import type { LoadContext } from '../../../go/load-contexts.ts';
import { contextFor, type UserGo } from '../../../go/user-go.ts';
import type { Compilation } from '../../facts.ts';
import type { Execution } from '../../sandbox/shell.ts';
import type { ProgramAction } from '../../select/actions.ts';
import { mayCache } from '../../select/further-work.ts';
import type { GoFile, Program } from '../../select/program.ts';
import { compileBlock, compileFactOf, isVetted } from './compile-block.ts';
import { compiled, type HostUnit } from './unit.ts';

export interface HostSettings {
  go: UserGo;
  cache: Cache;
  /** Covers all that the programs import. */
  key: string;
  reuse: boolean;
  jobs: number;
}

const nameOf = (files: GoFile[]): string => `docproof-${hashOf(files).slice(0, 16)}`;
/** A program's folder is kept, because Go's build cache knows a package by its path. */
const folderOf = (files: GoFile[], cache: Cache): string => join(cache.dir, 'sources', nameOf(files));
const loadContextOf = (files: GoFile[], go: UserGo): LoadContext =>
  contextFor(
    files.flatMap(({ text }) => importsOf(text).map(({ path }) => path)),
    go,
  );

function write(files: GoFile[], cache: Cache): string[] {
  return files.map(({ name, text }) => {
    const path = join(folderOf(files, cache), name);
    if (!existsSync(path)) writeAtomically(path, text);
    return path;
  });
}

function attempt(go: UserGo, context: LoadContext, args: string[]): Promise<Execution> {
  return go.run(context, args).then(
    (output) => ({ output, raw: output, status: 0 }),
    (error: unknown) => ({ output: messageOf(error), raw: '', status: 1 }),
  );
}

/**
 * Has the user's go command compile a program, outside the sandbox. An included file is compiled where it lies. Any
 * other files lie outside the project, as a reader's do, and the go command runs in the project's folder.
 */
export function hostUnit({ files, context: included }: Program, go: UserGo, cache: Cache): HostUnit {
  const [context, folder, paths] = included
    ? [included.load, included.load.dir, [included.target ?? '.']]
    : [loadContextOf(files, go), folderOf(files, cache), write(files, cache)];
  return {
    folder,
    isOnHost: true,
    hasTests: files.some(({ name }) => name.endsWith('_test.go')),
    async go(...args) {
      const execution = await attempt(go, context, [...args, ...paths]);
      return {
        ...execution,
        output: execution.output.replaceAll(relative(context.dir, folder) || '.', '.').replaceAll(folder, '.'),
      };
    },
  };
}

/**
 * Most programs are right, and one call for all takes a fraction of the time. Gives those that compile and vet clean.
 * One call takes many programs only as packages of a module, so Go is told to see them there.
 */
async function cleanOnes(
  programs: ProgramAction[],
  context: LoadContext,
  { go, cache }: HostSettings,
): Promise<ProgramAction[]> {
  const idOf = ({ program }: ProgramAction): string => nameOf(program.files);
  // vet enters each package's folder, and none may be made in the project.
  const mayVet = context.project.length === 0;
  const batch = programs.filter((action) => mayVet || !isVetted(action));
  if (batch.length === 0) return [];
  const Replace = Object.fromEntries(
    batch.flatMap((program) => {
      const { files } = program.program;
      return write(files, cache).map((path, at) => [join(context.dir, idOf(program), files[at]?.name ?? ''), path]);
    }),
  );
  const overlay = join(cache.dir, 'sources', `overlay-${hashOf(Replace)}`);
  writeAtomically(overlay, JSON.stringify({ Replace }));
  const run = (some: ProgramAction[], verb: string, ...flags: string[]): Promise<Execution> =>
    attempt(go, context, [verb, `-overlay=${overlay}`, ...flags, ...new Set(some.map((each) => `./${idOf(each)}`))]);
  const format =
    '{{if and .Export (not .IgnoredGoFiles) (not .TestGoFiles) (not .XTestGoFiles) .GoFiles}}{{.ImportPath}}{{end}}';
  const listed = linesOf((await run(batch, 'list', '-e', '-export', '-f', format)).raw);
  const built = batch.filter((program) => listed.some((path) => path.endsWith(`/${idOf(program)}`)));
  const toVet = built.filter(isVetted);
  for (const program of toVet) mkdirSync(join(context.dir, idOf(program)), { recursive: true });
  const vetted = toVet.length > 0 ? await run(toVet, 'vet') : undefined;
  const blamed = vetted?.status === 0 ? [] : toVet.filter((program) => vetted?.output.includes(idOf(program)));
  const unclear = vetted?.status !== 0 && blamed.length === 0 ? toVet : blamed;
  return built.filter((program) => !unclear.includes(program));
}

/** Compiles and vets programs that need no workspace. Nothing of theirs is run, so they need no sandbox. */
export async function compileOnHost(actions: ProgramAction[], settings: HostSettings): Promise<Compilation[]> {
  const { go, cache, key, reuse, jobs } = settings;
  const keyOf = (action: ProgramAction): string => hashOf({ ...action, block: 0 }, key);
  const known = new Map(
    actions.map((each) => [each, reuse ? cache.read<Compilation>('programs', keyOf(each)) : undefined]),
  );
  const likely = actions.filter((each) => !known.get(each) && !each.flags.compile_fail && !each.program.context);
  const clean = new Set<ProgramAction>();
  for (const [context, own] of groupBy(likely, ({ program }) => loadContextOf(program.files, go)))
    for (const action of await cleanOnes(own, context, settings)) clean.add(action);

  const ownModules = async (): Promise<string[]> => go.project?.modulePaths ?? [];
  return pLimit(jobs).map(actions, async (action) => {
    const earlier = known.get(action);
    if (earlier) return earlier;
    const result = clean.has(action)
      ? compiled
      : await compileBlock(action, hostUnit(action.program, go, cache), { ownModules });
    // Whether a block that must compile does not may depend on the machine, so that is tried again.
    const isSettled = result.isCompiled || action.flags.compile_fail;
    if (isSettled && mayCache([compileFactOf(action, result, 0)], 0)) cache.write('programs', keyOf(action), result);
    return result;
  });
}
