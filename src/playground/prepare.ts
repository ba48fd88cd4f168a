import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { groupBy } from '../core/collections.ts';
import { languageOf } from '../core/go-version.ts';
import { hashBytes } from '../core/hash.ts';
import type { Ledger } from '../core/ledger.ts';
import { assetFolder, type OutputFiles } from '../core/output.ts';
import { messageOf } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import { isStandard } from '../examples/go-syntax/source.ts';
import type { Example } from '../examples/types.ts';
import { LibraryShelf } from '../go/library-shelf.ts';
import { isUnder } from '../go/module-file.ts';
import type { Project } from '../go/project.ts';
import { chooseToolchain, type Installed, type Toolchain } from '../go/toolchains.ts';
import { bundleClient } from './assets/client.ts';
import { commonPackages } from './assets/common-packages.ts';
import { GoForWasm } from './assets/go-for-wasm.ts';
import type { Manifest, Program } from './program.ts';
import { type Draft, draftFor, languageFor } from './programs.ts';

/** What the playground needs to know of a page in one version. */
export interface PlayablePage {
  examples: Example[];
  /** Equal for equal examples. */
  examplesKey: string;
  /** Which toolchains its version or header asks for. */
  constraint: string | undefined;
  modules: string[];
  /** The project, if the site publishes its packages. */
  publishedProject: Project | undefined;
}

export interface Playground {
  /** The script that a page loads on the first Run or Edit, from the site's root. */
  entry: string;
  files: OutputFiles;
  /** For each block of a page that can run, the path of its program. */
  programsOf(plan: PlayablePage): Map<number, string>;
}

const goFolder = `${assetFolder}/go`;
const firstWithWasi = '>=1.21';

/** Everything that Run needs. Gives nothing, and says why, where the site has to do without. */
export async function preparePlayground(
  plans: PlayablePage[],
  installed: Installed,
  cache: Cache,
  progress: Progress,
  ledger: Ledger,
): Promise<Playground | undefined> {
  const toolchain = chooseToolchain(installed, firstWithWasi);
  try {
    if (toolchain) return await build(plans, toolchain, cache, progress, ledger);
    progress.warn('the site is built without Run and Edit, which need Go 1.21 or later');
  } catch (error) {
    progress.warn(
      `the site is built without Run and Edit, because their assets could not be made:\n${messageOf(error)}`,
    );
  }
  return undefined;
}

async function build(
  plans: PlayablePage[],
  toolchain: Toolchain,
  cache: Cache,
  progress: Progress,
  ledger: Ledger,
): Promise<Playground> {
  const newest = languageOf(toolchain.version) as string;
  const draftsOf = (plan: PlayablePage): [block: number, draft: Draft][] =>
    ledger.remember(`programs ${newest} ${plan.constraint}`, plan.examplesKey, () => {
      const language = languageFor(plan.constraint, newest);
      return plan.examples.flatMap((example): [number, Draft][] => {
        const draft = draftFor(example, language, newest);
        return draft ? [[example.index, draft]] : [];
      });
    });

  const files: OutputFiles = new Map();
  const publish = (folder: string, name: string, value: Manifest | Program): string => {
    const json = JSON.stringify(value);
    const path = `${folder}/${name}-${hashBytes(json).slice(0, 12)}.json`;
    files.set(path, () => json);
    return path;
  };
  const programs = new Map<PlayablePage, Map<number, string>>();
  const playground: Playground = { entry: '', files, programsOf: (plan) => programs.get(plan) ?? new Map() };
  const shelf = new LibraryShelf(cache, progress);
  const go = new GoForWasm(toolchain, cache, progress);

  // Pages may pin different versions of a module, so each set of modules has packages of its own.
  for (const group of groupBy(
    plans.filter((plan) => draftsOf(plan).length > 0),
    ({ modules, publishedProject }) => [...modules, publishedProject?.key()].join(),
  ).values()) {
    const { modules: listed = [], publishedProject: project } = group[0] ?? {};
    const libraries = await shelf.get({ modules: listed, project }, toolchain).catch((error: unknown) => {
      if (!project) throw error;
      progress.warn(`Run cannot offer the project's packages. ${messageOf(error)}`);
      return shelf.get({ modules: listed }, toolchain);
    });
    const modules = [...libraries.listedModules, ...libraries.projectModules];
    const exists = (path: string): boolean =>
      /^\w[\w.~/-]*$/.test(path) &&
      !path.includes('..') &&
      (modules.some((module) => isUnder(module, path)) ||
        (isStandard(path) && existsSync(join(toolchain.root, 'src', path)) && !path.startsWith('cmd')));
    const imports = group.flatMap(draftsOf).flatMap(([, draft]) => draft.imports);
    const tools = await go.tools();
    const packages = await go.packages([...new Set([...commonPackages, ...imports])].filter(exists).sort(), libraries);
    const manifest = publish(goFolder, 'manifest', { toolchain: toolchain.version, ...tools, packages });
    for (const [drafts, same] of groupBy(group, draftsOf)) {
      const runnable = drafts.filter(([, draft]) => draft.imports.every((path) => Object.hasOwn(packages, path)));
      const paths = new Map(
        runnable.map(([block, { program }]) => [
          block,
          publish(`${assetFolder}/programs`, 'program', { ...program, manifest }),
        ]),
      );
      for (const plan of same) programs.set(plan, paths);
    }
  }
  if (programs.size === 0) return playground;

  for (const [name, content] of go.contents) files.set(`${goFolder}/${name}`, () => content);
  files.set(`${goFolder}/LICENSE`, () => goLicence(toolchain));
  const client = await bundleClient(cache);
  for (const [path, content] of client.files) files.set(path, content);
  return { ...playground, entry: client.paths.playground };
}

/** Debian and Homebrew keep the licence outside GOROOT. */
function goLicence({ root, version }: Toolchain): string {
  const places = [
    join(root, 'LICENSE'),
    join(root, '../LICENSE'),
    `/usr/share/doc/golang-${languageOf(version)}-go/copyright`,
    '/usr/share/licenses/go/LICENSE',
    '/usr/share/licenses/golang/LICENSE',
  ];
  const found = places.find((path) => existsSync(path));
  return found
    ? readFileSync(found, 'utf8')
    : `These files are built from ${version}, by The Go Authors, under the licence at https://go.dev/LICENSE\n`;
}
