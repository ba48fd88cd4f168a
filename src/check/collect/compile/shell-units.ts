import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { languageOf } from '../../../core/go-version.ts';
import { hashOf } from '../../../core/hash.ts';
import { linesOf } from '../../../core/text.ts';
import { modulePathIn } from '../../../examples/go-mod.ts';
import { importsOf } from '../../../examples/go-syntax/source.ts';
import { type ModuleFile, type ModuleVersion, parseModuleFile } from '../../../go/module-file.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { GoFile } from '../../select/program.ts';
import { runTool, type Session } from '../run/session.ts';
import { writeScript } from '../run/write-file.ts';
import type { Unit } from './unit.ts';

const isTest = (name: string): boolean => name.endsWith('_test.go');

function unitIn(
  folder: string,
  settings: Record<string, string>,
  targets: string[],
  hasTests: boolean,
  session: Session,
): Unit {
  // The page may have turned to building for another platform.
  const [GOOS = '', GOARCH = ''] = session.toolchain.platform.split('/');
  const variables = Object.entries({ GOOS, GOARCH, ...settings }).map(([name, value]) => `${name}=${quote(value)}`);
  return {
    hasTests,
    go: (verb, ...flags) =>
      runTool(
        `builtin cd ${quote(folder)} && ${variables.join(' ')} command go ${[verb, ...flags, ...targets].map(quote).join(' ')}`,
        session,
      ),
  };
}

/** The package in a folder of the page's workspace. */
export function packageUnit(folder: string, names: string[], session: Session): Unit {
  return unitIn(folder, {}, ['.'], names.some(isTest), session);
}

/** Some files of a folder. Go takes named files for the newest language, so it is told their module's. */
export async function filesUnit(folder: string, names: string[], session: Session): Promise<Unit> {
  const ask = `builtin cd ${quote(folder)} && [ -f "$(go env GOMOD)" ] && GOWORK=off go list -m -f '{{or .GoVersion "1.16"}}'`;
  const { status, output } = await runTool(ask, session);
  const language = status === 0 && languageOf(output.trim());
  const targets = [...(language ? [`-gcflags=-lang=go${language}`] : []), ...names.map((name) => `./${name}`)];
  return unitIn(folder, {}, targets, names.some(isTest), session);
}

interface PageModule extends ModuleFile {
  path: string;
  folder: string;
}

/** The modules that the page has really made by now. */
async function modulesOfPage(session: Session): Promise<PageModule[]> {
  const search = `find "$HOME" "$TMPDIR" -path '*/pkg/mod' -prune -o -path '*/libraries/*/*' -prune -o -name .git -prune -o -name go.mod -print 2>/dev/null | sort`;
  const modules: PageModule[] = [];
  for (const file of linesOf((await runTool(search, session)).raw)) {
    const { raw } = await runTool(`cat ${quote(file)}`, session);
    const path = modulePathIn(raw);
    if (path) modules.push({ ...parseModuleFile(raw), path, folder: posix.dirname(file) });
  }
  return modules;
}

/** The modules in which a missing package is the page's mistake. */
export async function ownModulePaths(session: Session): Promise<string[]> {
  return [...session.libraries.projectModules, ...(await modulesOfPage(session)).map(({ path }) => path)];
}

/** The flags of `go mod edit` that let another module import what these modules can. */
function editsFor(modules: PageModule[]): string[] {
  const spelt = ({ Path, Version }: ModuleVersion): string => (Version ? `${Path}@${Version}` : Path);
  return [
    ...modules.flatMap(({ folder, Require, Replace }) => [
      ...Require.map((required) => `-require=${spelt(required)}`),
      ...Replace.map(
        ({ Old, New }) => `-replace=${spelt(Old)}=${New.Version ? spelt(New) : posix.resolve(folder, New.Path)}`,
      ),
    ]),
    ...modules.map(({ path, folder }) => `-replace=${path}=${folder}`),
  ];
}

/** Writes files into a folder beside the page's workspace, and gives that. */
export async function scratchFolder(files: GoFile[], session: Session): Promise<string> {
  const folder = `${session.shell.environment.control}/go-${hashOf(files.map(({ text }) => text)).slice(0, 8)}`;
  const writes = files.map(({ name, text }) => writeScript(quote(name), text));
  const folders = new Set(files.map(({ name }) => quote(posix.join(folder, posix.dirname(name)))));
  await runTool(
    [`mkdir -p ${[quote(folder), ...folders].join(' ')} && builtin cd ${quote(folder)}`, ...writes].join(' && '),
    session,
  );
  return folder;
}

/**
 * Files in a module of their own, beside the page's workspace, which can import the page's modules and the site's.
 * Naming them passes over their build constraints, with which authors keep such programs out of their own builds.
 */
export async function scratchUnit(files: GoFile[], session: Session): Promise<Unit & { folder: string }> {
  const { libraries, toolchain } = session;
  const isInGo = (path: string): boolean => existsSync(join(toolchain.root, 'src', path));
  const needsMore = files.some(({ text }) => importsOf(text).some(({ path }) => !isInGo(path)));
  const edits = needsMore ? editsFor(await modulesOfPage(session)) : [];
  const module = [
    { name: 'go.mod', text: libraries.goMod },
    { name: 'go.sum', text: libraries.goSum },
  ];
  const folder = await scratchFolder([...module, ...files], session);
  if (edits.length > 0)
    await runTool(`GO111MODULE=on go mod edit ${edits.map(quote).join(' ')} ${quote(`${folder}/go.mod`)}`, session);
  const names = files.map(({ name }) => name);
  // The libraries' module cache is read-only, and spares unpacking them again.
  const isOnShelf = libraries.proxy !== undefined && !session.hasNetwork;
  const libraryCache: Record<string, string> = isOnShelf ? { GOMODCACHE: libraries.env.GOMODCACHE ?? '' } : {};
  const settings = { ...libraryCache, GOWORK: 'off' };
  return {
    ...unitIn(folder, settings, ['-mod=mod', ...names.map((name) => `./${name}`)], names.some(isTest), session),
    folder,
  };
}
