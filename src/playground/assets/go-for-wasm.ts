import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Cache } from '../../core/cache.ts';
import { hashBytes, hashOf } from '../../core/hash.ts';
import type { Progress } from '../../core/progress.ts';
import { makeScratch } from '../../core/scratch.ts';
import { ownBuildCache, runHostGo } from '../../go/host-go.ts';
import type { Libraries } from '../../go/libraries.ts';
import { goCommandOf, type Toolchain } from '../../go/toolchains.ts';
import type { Asset, Manifest } from '../program.ts';

/** Debug information and profile-guided inlining would only make the download larger. */
const buildFlags = ['-trimpath', '-pgo=off', '-gcflags=all=-dwarf=false'];
const target = {
  GOOS: 'wasip1',
  GOARCH: 'wasm',
  CGO_ENABLED: '0',
  GOTOOLCHAIN: 'local',
  GOROOT: '',
  GO111MODULE: 'on',
  GOEXPERIMENT: '',
  GOWASM: '',
};

interface ListedPackage {
  ImportPath: string;
  Export?: string;
  Imports?: string[];
}

/** Builds Go's compiler, linker and packages for the browser, each once for a toolchain. */
export class GoForWasm {
  /** The content of every asset that has been handed out, by its file name. */
  readonly contents = new Map<string, Buffer>();
  readonly #toolchain: Toolchain;
  readonly #cache: Cache;
  readonly #progress: Progress;

  constructor(toolchain: Toolchain, { dir }: Cache, progress: Progress) {
    this.#toolchain = toolchain;
    this.#cache = new Cache(dir, hashOf(toolchain.version, buildFlags, target));
    this.#progress = progress;
  }

  tools(): Promise<Pick<Manifest, 'compile' | 'link'>> {
    return this.#once(
      'tools',
      (found) => [found.compile, found.link],
      undefined,
      async (go, folder) => {
        const build = async (name: string): Promise<Asset> => {
          this.#progress.say(
            `Building the ${name} tool of ${this.#toolchain.version} as WebAssembly, once; this can take a minute or two`,
          );
          const building = go(['build', ...buildFlags, '-ldflags=-s -w', '-o', name, `cmd/${name}`]);
          await this.#progress.during(`building the ${name} tool`, building);
          return this.#store(name, join(folder, name));
        };
        return { compile: await build('compile'), link: await build('link') };
      },
    );
  }

  /** Compiles the `wanted` packages and their imports for the browser. Those that do not compile are left out. */
  packages(wanted: string[], libraries: Libraries): Promise<Manifest['packages']> {
    return this.#once(
      hashOf(wanted, libraries.key),
      (found) => Object.values(found),
      libraries,
      async (go) => {
        this.#progress.say(`Compiling ${wanted.length} packages for the browser`);
        const format =
          '{"ImportPath":{{printf "%q" .ImportPath}},"Export":{{printf "%q" .Export}},"Imports":[{{range $i, $p := .Imports}}{{if $i}},{{end}}{{printf "%q" $p}}{{end}}]}';
        const listing = await go(['list', '-e', '-export', '-deps', ...buildFlags, '-f', format, '--', ...wanted]);
        const listed = listing
          .trim()
          .split('\n')
          .map((line): ListedPackage => JSON.parse(line));
        const entries = listed
          .filter(({ Export }) => Export)
          .map(async ({ ImportPath, Export = '', Imports = [] }) => {
            const asset = await this.#store(ImportPath.replace(/\W+/g, '-'), Export);
            return [ImportPath, { ...asset, imports: Imports.filter((path) => path !== 'unsafe') }] as const;
          });
        return Object.fromEntries(await Promise.all(entries));
      },
    );
  }

  async #once<T>(
    key: string,
    assetsOf: (value: T) => Asset[],
    libraries: Libraries | undefined,
    make: (go: (args: string[]) => Promise<string>, folder: string) => Promise<T>,
  ): Promise<T> {
    const stored = this.#cache.read<T>('wasm', key);
    if (stored && assetsOf(stored).every(({ file }) => this.#load(file))) return stored;
    const scratch = makeScratch(tmpdir(), 'docproof');
    try {
      const env = { ...libraries?.env, ...target, GOCACHE: ownBuildCache(this.#cache) };
      const value = await make(
        (args) =>
          runHostGo(goCommandOf(this.#toolchain), args, {
            cache: this.#cache,
            cwd: libraries?.dir ?? scratch.path,
            env,
          }),
        scratch.path,
      );
      this.#cache.write('wasm', key, value);
      return value;
    } finally {
      scratch.remove();
    }
  }

  #load(file: string): boolean {
    const content = this.contents.get(file) ?? this.#cache.readBytes('wasm', file);
    if (content) this.contents.set(file, content);
    return content !== undefined;
  }

  async #store(name: string, path: string): Promise<Asset> {
    const raw = readFileSync(path);
    const file = `${name}-${hashBytes(raw).slice(0, 12)}.bin`;
    if (!this.#load(file)) {
      const packed = await promisify(gzip)(raw, { level: 9 });
      this.contents.set(file, packed);
      this.#cache.writeBytes('wasm', file, packed);
    }
    return { file, bytes: this.contents.get(file)?.length ?? 0 };
  }
}
