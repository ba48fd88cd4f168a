import { mkdirSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { hashOf } from '../core/hash.ts';
import { messageOf } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import { isSample } from '../examples/go-folders.ts';
import { goOf } from './dependencies.ts';
import { keepFolder } from './kept-folder.ts';
import type { Libraries } from './libraries.ts';
import { isUnder } from './module-file.ts';
import type { Go } from './requirements.ts';
import type { Toolchain } from './toolchains.ts';

/** Builds the project's commands that have one of these names, and gives their folder, if there are any. */
export async function buildCommands(
  libraries: Libraries,
  names: string[],
  toolchain: Toolchain,
  cache: Cache,
  progress?: Progress,
): Promise<string | undefined> {
  const { key, home, dir, env, projectModules, projectFolder } = libraries;
  if (projectModules.length === 0 || names.length === 0) return undefined;
  const go = goOf(toolchain, cache, env);
  const all = await keepFolder(join(home, `commands-${key}`), () => mainPackages(libraries, go));
  const wanted = [...new Set(names)]
    .sort()
    .flatMap((name) => all.filter((path) => commandName(path) === name && name !== 'go').slice(0, 1));
  if (wanted.length === 0) return undefined;
  const folder = join(home, `bin-${hashOf(key, wanted)}`);
  const warnings = await keepFolder(folder, async (draft) => {
    mkdirSync(join(draft, 'bin'));
    progress?.say(`Building ${wanted.map(commandName).join(', ')}`);
    const failures: string[] = [];
    for (const path of wanted) {
      await go(dir, ['build', '-o', join(draft, 'bin', commandName(path)), path]).catch((error) => {
        const reason = messageOf(error)
          .replace(/^\S*snapshot\/files\//gm, '')
          .replaceAll(`${projectFolder}/`, '');
        failures.push(`The project's command ${commandName(path)} does not compile, and is not on PATH.\n${reason}`);
      });
    }
    return failures;
  });
  for (const warning of warnings) progress?.warn(warning);
  return readdirSync(join(folder, 'bin')).length > 0 ? join(folder, 'bin') : undefined;
}

/** Shortest path first, which wins where two have one name. */
async function mainPackages({ dir, projectModules }: Libraries, go: Go): Promise<string[]> {
  const format = '{{if eq .Name "main"}}{{.ImportPath}}{{end}}';
  const output = await go(dir, ['list', '-e', '-find', '-f', format, ...projectModules.map((path) => `${path}/...`)]);
  // Sample programs have names such as `cat` and `server`, and must not hide the real ones.
  const isOffered = (path: string): boolean =>
    projectModules.some((module) => isUnder(module, path) && !isSample(posix.dirname(path.slice(module.length))));
  return output
    .split('\n')
    .filter(isOffered)
    .sort((a, b) => a.length - b.length);
}

/** The name that `go install` gives it. */
function commandName(importPath: string): string {
  return posix.basename(importPath.replace(/\/v([2-9]|[1-9]\d+)$/, ''));
}
