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
import { type CallersGo, contextFor } from '../../../go/callers-go.ts';
import type { LoadContext } from '../../../go/load-contexts.ts';
import { type Outcome, proved } from '../../facts.ts';
import { mayReuse } from '../../judge/judge.ts';
import type { Execution } from '../../sandbox/shell.ts';
import type { Decision, GoAction } from '../../select/actions.ts';
import { isVetted, judgeProgram } from './compile-block.ts';
import { type GoFile, type HostUnit, isOwnPackage } from './unit.ts';

export interface HostProgram {
  action: GoAction;
  decision: Decision;
}

export interface HostSettings {
  go: CallersGo;
  cache: Cache;
  /** Covers all that the programs import. */
  key: string;
  reuse: boolean;
  jobs: number;
}

const nameOf = (files: GoFile[]): string => `docproof-${hashOf(files).slice(0, 16)}`;
/** The folder stays, because Go's build cache knows a package by its path. */
const folderOf = (files: GoFile[], cache: Cache): string => join(cache.dir, 'sources', nameOf(files));
const placeOf = (files: GoFile[], go: CallersGo): LoadContext =>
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

function attempt(go: CallersGo, context: LoadContext, args: string[]): Promise<Execution> {
  return go.run(context, args).then(
    (output) => ({ output, raw: output, status: 0 }),
    (error: unknown) => ({ output: messageOf(error), raw: '', status: 1 }),
  );
}

/** Files that lie outside the project, as a reader's do, and are compiled by the go command in its folder; or a lodging's. */
export function hostUnit(
  { files = [], lodging }: { files?: GoFile[] } & Pick<Decision, 'lodging'>,
  go: CallersGo,
  cache: Cache,
): HostUnit {
  const [context, folder, paths] = lodging
    ? [lodging.context, lodging.context.dir, [lodging.target ?? '.']]
    : [placeOf(files, go), folderOf(files, cache), write(files, cache)];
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
  programs: HostProgram[],
  context: LoadContext,
  { go, cache }: HostSettings,
): Promise<HostProgram[]> {
  const idOf = ({ decision }: HostProgram): string => nameOf(decision.files ?? []);
  // vet enters each package's folder, and none may be made in the project.
  const mayVet = context.project.length === 0;
  const batch = programs.filter(({ action }) => mayVet || !isVetted(action));
  if (batch.length === 0) return [];
  const Replace = Object.fromEntries(
    batch.flatMap((program) => {
      const { files = [] } = program.decision;
      return write(files, cache).map((path, at) => [join(context.dir, idOf(program), files[at]?.name ?? ''), path]);
    }),
  );
  const overlay = join(cache.dir, 'sources', `overlay-${hashOf(Replace)}`);
  writeAtomically(overlay, JSON.stringify({ Replace }));
  const run = (some: HostProgram[], verb: string, ...flags: string[]): Promise<Execution> =>
    attempt(go, context, [verb, `-overlay=${overlay}`, ...flags, ...new Set(some.map((each) => `./${idOf(each)}`))]);
  const format =
    '{{if and .Export (not .IgnoredGoFiles) (not .TestGoFiles) (not .XTestGoFiles) .GoFiles}}{{.ImportPath}}{{end}}';
  const listed = linesOf((await run(batch, 'list', '-e', '-export', '-f', format)).raw);
  const compiled = batch.filter((program) => listed.some((path) => path.endsWith(`/${idOf(program)}`)));
  const toVet = compiled.filter(({ action }) => isVetted(action));
  for (const program of toVet) mkdirSync(join(context.dir, idOf(program)), { recursive: true });
  const vetted = toVet.length > 0 ? await run(toVet, 'vet') : undefined;
  const blamed = vetted?.status === 0 ? [] : toVet.filter((program) => vetted?.output.includes(idOf(program)));
  const unclear = vetted?.status !== 0 && blamed.length === 0 ? toVet : blamed;
  return compiled.filter((program) => !unclear.includes(program));
}

/** Compiles and vets programs that need no workspace. Nothing of theirs is run, so they need no sandbox. */
export async function compileOnHost(programs: HostProgram[], settings: HostSettings): Promise<Outcome[]> {
  const { go, cache, key, reuse, jobs } = settings;
  const keyOf = ({ action, decision }: HostProgram): string => hashOf({ ...action, block: 0 }, decision, key);
  const known = new Map(
    programs.map((each) => [each, reuse ? cache.read<Outcome>('programs', keyOf(each)) : undefined]),
  );
  const likely = programs.filter(
    (each) => !known.get(each) && !each.action.flags.compile_fail && !each.decision.lodging,
  );
  const clean = new Set<HostProgram>();
  for (const [context, own] of groupBy(likely, ({ decision }) => placeOf(decision.files ?? [], go)))
    for (const program of await cleanOnes(own, context, settings)) clean.add(program);

  return pLimit(jobs).map(programs, async (program) => {
    const { action, decision } = program;
    const isOwn = (path: string): boolean => isOwnPackage(path, go.project?.modulePaths ?? []);
    const outcome =
      known.get(program) ??
      (clean.has(program)
        ? proved(action.block, 'compiled')
        : await judgeProgram(action, decision, hostUnit(decision, go, cache), isOwn));
    if (!known.get(program) && outcome.proof === 'compiled' && mayReuse([outcome], false))
      cache.write('programs', keyOf(program), outcome);
    return { ...outcome, block: action.block };
  });
}
