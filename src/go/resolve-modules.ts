import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../core/diagnostic.ts';
import { readIfThere } from '../core/files.ts';
import { isUnder, type ModuleVersion, readModuleFile } from './module-file.ts';
import { type Go, goModOf, joinRequirements, parseJsonStream, type Requirements } from './requirements.ts';
import type { Toolchain } from './toolchains.ts';

/** The tools and folders for resolving modules. Every call of `go` fetches into the same module cache. */
export interface ResolveContext {
  go: Go;
  toolchain: Toolchain;
  scratch: string;
  snapshot: string;
  /** The project's checksums, which fetched modules must match. */
  goSum: string;
  /** Is called with the message of each failure that resolution tolerates. */
  noteRefusal(message: string): void;
}

export interface Resolution {
  requirements: Requirements;
  goSum: string;
  /** Packages that cannot be built, for want of a module that could not be fetched. */
  unbuildable: string[];
}

interface ListedPackage {
  ImportPath: string;
  Module?: ModuleVersion;
  Error?: { Err: string };
  DepsErrors?: { Err: string }[];
}

interface ListedModule extends ModuleVersion {
  Main?: boolean;
  Dir?: string;
}

/** Matches Go's errors, in old and new releases, for a module that needs a newer toolchain. */
export const needsNewerGo =
  /requires go ?>?=? ?1|invalid go version|unknown (directive|block type): (tool|godebug|ignore)/;

const unfetchable =
  /reading \S+:|lookup disabled|Get "|unrecognized import|invalid version|unknown revision|missing go\.sum/;
const offline = { GOPROXY: 'off', GONOPROXY: 'none', GOFLAGS: '-mod=readonly -buildvcs=false' };

/**
 * Fetches all that a module which imports every package of `roots` needs, for `go mod tidy` too. A module whose go.mod
 * cannot be had would stop Go from loading any other, so it is excluded; that is an error only if a root needs it.
 */
export async function resolveModules(
  roots: string[],
  wanted: Requirements,
  context: ResolveContext,
): Promise<Resolution> {
  const exclude: ModuleVersion[] = [];
  const refusals: string[] = [];
  for (;;) {
    try {
      return await attempt(roots, joinRequirements(wanted, { exclude }), context, refusals);
    } catch (error) {
      const message = withoutProgress(error);
      const [, Path, Version] =
        /([\w.~/-]+)@(v[\w.+-]+): (?:reading|module lookup|Get|unrecog|invalid v)/.exec(message) ?? [];
      const isKnown = exclude.some((module) => module.Path === Path && module.Version === Version);
      if (error instanceof Unusable || !Path || isKnown || roots.includes(Path)) throw new Error(message);
      exclude.push({ Path, Version });
      refusals.push(message);
      context.noteRefusal(message);
    }
  }
}

function withoutProgress(error: unknown): string {
  return messageOf(error).replace(/^go: (downloading|finding|found) .*\n/gm, '');
}

/** One of the root modules cannot be built, so excluding more dependencies would not help. */
class Unusable extends Error {}

async function attempt(
  roots: string[],
  wanted: Requirements,
  context: ResolveContext,
  refusals: string[],
): Promise<Resolution> {
  const { go, toolchain, snapshot } = context;
  const dir = mkdtempSync(join(context.scratch, 'module-'));
  const write = (require: ModuleVersion[]): void =>
    writeFileSync(join(dir, 'go.mod'), goModOf({ ...wanted, require }, toolchain, snapshot));
  const required = (): ModuleVersion[] => readModuleFile(join(dir, 'go.mod')).Require;
  const tolerate = (error: unknown): void => {
    if (/SECURITY ERROR/.test(messageOf(error))) throw error;
    refusals.push(withoutProgress(error));
    context.noteRefusal(messageOf(error));
  };
  const list = async (flag: string, env?: Record<string, string>): Promise<ListedPackage[]> => {
    const args = [
      'list',
      '-e',
      flag,
      '-json=ImportPath,Module,Error,DepsErrors',
      ...roots.map((root) => `${root}/...`),
    ];
    return parseJsonStream(await go(dir, args, env));
  };
  write(wanted.require);
  writeFileSync(join(dir, 'go.sum'), context.goSum);
  await go(dir, ['mod', 'graph']);
  const fetched = roots.filter((root) => !wanted.replace.some(({ Old }) => Old.Path === root));
  if (fetched.length > 0) await go(dir, ['mod', 'download', ...fetched]);
  await go(dir, ['mod', 'download']).catch(tolerate);
  const direct = required();

  const packages = (await list('-find')).filter(({ Module }) => Module);
  const imports = packages.map(({ ImportPath }) => `import _ ${JSON.stringify(ImportPath)}\n`);
  writeFileSync(join(dir, 'imports.go'), `package example\n${imports.join('')}`);
  await go(dir, ['mod', 'tidy', '-e']).catch(tolerate);
  // For an excluded module tidy takes the latest version, which nobody asked for.
  const tidied = required().filter(({ Path }) => !wanted.exclude.some((other) => other.Path === Path));
  write([...direct, ...tidied]);
  if (fetched.length > 0) await go(dir, ['mod', 'download', 'all']).catch(tolerate);

  // Go builds a package without rewriting go.mod only if its module is listed there.
  const buildList = parseJsonStream<ListedModule>(await go(dir, ['list', '-m', '-e', '-json', 'all']));
  write([...required(), ...buildList.filter(({ Main, Dir }) => Dir && !Main)]);
  writeFileSync(join(dir, 'go.sum'), context.goSum + readIfThere(join(dir, 'go.sum')));
  await go(dir, ['list', '-m', '-e', 'all']);
  await go(dir, ['mod', 'download', ...required().map(({ Path }) => Path)]).catch(tolerate);

  const listed = (await list('-deps=false', offline)).filter(({ ImportPath }) => !ImportPath.endsWith('/...'));
  const fetchErrorOf = ({ Error: own, DepsErrors = [] }: ListedPackage): string | undefined =>
    [own, ...DepsErrors]
      .map((error) => error?.Err ?? '')
      .find((text) => unfetchable.test(text) || (refusals.length > 0 && /module provid|provides package/.test(text)));
  for (const root of roots) {
    const own = listed.filter(({ ImportPath }) => isUnder(root, ImportPath));
    const central = own.find(({ ImportPath }) => ImportPath === root);
    const essential = central ? [central] : own;
    if (essential[0] && essential.every(fetchErrorOf)) throw new Unusable(refusals[0] ?? fetchErrorOf(essential[0]));
  }
  return {
    requirements: { ...wanted, require: required() },
    goSum: readIfThere(join(dir, 'go.sum')),
    unbuildable: listed.filter(fetchErrorOf).map(({ ImportPath }) => ImportPath),
  };
}
