import { existsSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { writeAtomically } from '../../core/files.ts';
import { hashOf } from '../../core/hash.ts';
import { messageOf } from '../../core/problem.ts';
import { linesOf } from '../../core/text.ts';
import { runHostGo } from '../../go/host-go.ts';
import { goCommandOf } from '../../go/toolchains.ts';
import type { Execution } from '../machine/shell.ts';
import type { Decision, GoAction } from '../plan/actions.ts';
import { type Outcome, passed } from '../run/outcome.ts';
import { hostEnvOf, type TypeSettings } from '../types/type-pages.ts';
import { isVetted, judgeProgram } from './judge-program.ts';
import { isOwnPackage } from './unit.ts';

export interface HostProgram {
  action: GoAction;
  decision: Decision;
}

/** Compiles and vets programs that need no workspace. Nothing of theirs is run, so they need no sandbox. */
export async function compileOnHost(programs: HostProgram[], settings: TypeSettings, jobs: number): Promise<Outcome[]> {
  const { libraries, toolchain, cache, reuse } = settings;
  // The folder stays, because Go's build cache knows a package by its path.
  const root = join(libraries.home, `programs-${hashOf(libraries.goMod, libraries.goSum).slice(0, 12)}`);
  const go = (folder: string, args: string[]): Promise<Execution> =>
    runHostGo(goCommandOf(toolchain), args, { cache, cwd: join(root, folder), env: hostEnvOf(settings) }).then(
      (output) => ({ output, raw: output, status: 0 }),
      (error: unknown) => ({ output: messageOf(error).replaceAll(`${root}/`, ''), raw: '', status: 1 }),
    );
  const write = (path: string, text: string): void =>
    void (existsSync(join(root, path)) || writeAtomically(join(root, path), text));

  const entries = programs.map(({ action, decision }) => {
    const key = hashOf({ ...action, block: 0 }, decision.files, libraries.key, toolchain.version, toolchain.platform);
    const known = reuse ? cache.read<Outcome>('programs', key) : undefined;
    return { action, decision, key, known, folder: `p${hashOf(decision.files).slice(0, 16)}` };
  });
  const fresh = entries.filter(({ known }) => !known);
  for (const { folder, decision } of fresh) {
    write('go.mod', libraries.goMod);
    write('go.sum', libraries.goSum);
    for (const { name, text } of decision.files ?? []) write(join(folder, name), text);
  }

  // Most are right, and one call for all of them takes a fraction of the time. The others are then looked at one by one.
  const likely = fresh.filter(({ action }) => !action.flags.compile_fail);
  const patterns = (some: typeof likely): string[] => [...new Set(some.map(({ folder }) => `./${folder}`))];
  const format =
    '{{if and .Export (not .IgnoredGoFiles) (not .TestGoFiles) (not .XTestGoFiles) .GoFiles}}{{.ImportPath}}{{end}}';
  const listed =
    likely.length > 0 ? (await go('.', ['list', '-e', '-export', '-f', format, ...patterns(likely)])).raw : '';
  const compiled = likely.filter(({ folder }) => linesOf(listed).some((path) => path.endsWith(`/${folder}`)));
  const toVet = compiled.filter(({ action }) => isVetted(action));
  const vetted = toVet.length > 0 ? await go('.', ['vet', ...patterns(toVet)]) : undefined;
  const isClean = ({ action, folder }: (typeof likely)[number]): boolean =>
    !isVetted(action) ||
    vetted?.status === 0 ||
    (toVet.some((each) => vetted?.output.includes(each.folder)) && !vetted?.output.includes(folder));

  return pLimit(jobs).map(entries, async (entry) => {
    const { action, decision, key, known, folder } = entry;
    if (known) return { ...known, block: action.block };
    const names = (decision.files ?? []).map(({ name }) => `./${name}`);
    const unit = {
      hasTests: names.some((name) => name.endsWith('_test.go')),
      go: (...args: string[]) => go(folder, [...args, ...names]),
    };
    const outcome =
      compiled.includes(entry) && isClean(entry)
        ? passed(action.block, 'compiled')
        : await judgeProgram(action, decision, unit, (path) => isOwnPackage(path, libraries.projectModules));
    if (outcome.status === 'passed') cache.write('programs', key, outcome);
    return outcome;
  });
}
