import { getOrAdd, sum } from '../../core/collections.ts';
import { escapeRegExp } from '../../core/text.ts';
import { directivesOf } from '../../examples/go-syntax/source.ts';
import type { LocalPackage } from '../packages.ts';
import type { Asset, Manifest, ProgramFile } from '../program.ts';
import { download } from './downloads.ts';
import { Disk, runWasi } from './wasi.ts';

/** What the compiler or the linker printed when it gave up. */
export class ToolFailure extends Error {}

// Garbage collection is off, because the compiler and the linker run too briefly for it to pay.
const toolEnv = { GOOS: 'wasip1', GOARCH: 'wasm', GOROOT: '/go', GOGC: 'off', GOMEMLIMIT: '1GiB' };

/** Go's compiler and linker, with the ready-made packages that they have been given so far. */
export class GoTools {
  readonly manifest: Manifest;
  readonly #base: string;
  readonly #disk = new Disk();
  readonly #tools = new Map<Asset, WebAssembly.Module>();
  readonly #present = new Set<string>();
  /** The inputs from which each package was last compiled, by import path. */
  readonly #compiled = new Map<string, string>();

  constructor(manifest: Manifest, base: string) {
    this.manifest = manifest;
    this.#base = base;
  }

  /** Downloads the tools and some packages, with all that those import, unless they are here already. */
  async load(imports: string[], onProgress: (loaded: number, total: number) => void): Promise<void> {
    const { compile, link, packages } = this.manifest;
    const needed = new Set(imports);
    for (const path of needed) for (const imported of packages[path]?.imports ?? []) needed.add(imported);
    const missing = [...needed].filter((path) => !this.#present.has(path) && packages[path]);
    const tools = [compile, link].filter((tool) => !this.#tools.has(tool));
    const total = sum([...tools, ...missing.map((path) => packages[path] as Asset)].map(({ bytes }) => bytes));
    let loaded = 0;
    const fetch = (asset: Asset): ReturnType<typeof download> =>
      download(asset, this.#base, (bytes) => {
        loaded += bytes;
        onProgress(loaded, total);
      });
    await Promise.all([
      ...tools.map(async (tool) => this.#tools.set(tool, await WebAssembly.compile(await fetch(tool)))),
      ...missing.map(async (path) => {
        this.#disk.write(`/pkg/${path}.a`, await fetch(packages[path] as Asset));
        this.#present.add(path);
      }),
    ]);
  }

  /** Compiles packages in order, the last as `main`, and links them. One that has not changed is not compiled again. */
  async build(locals: LocalPackage[], files: ProgramFile[]): Promise<Uint8Array> {
    const paths = [...this.#present, ...locals.map(({ importPath }) => importPath)];
    this.#disk.write('/importcfg', paths.map((path) => `packagefile ${path}=/pkg/${path}.a\n`).join(''));
    let inputs = '';
    for (const local of locals) {
      const name = local === locals.at(-1) ? 'main' : local.importPath;
      const embeds = embedsOf(local, files);
      const sources = [...local.files, ...files.filter(({ path }) => Object.values(embeds.Files).includes(path))];
      inputs += JSON.stringify([name, local.language, sources]);
      if (this.#compiled.get(local.importPath) === inputs) continue;
      this.#compiled.delete(local.importPath);
      for (const { path, text } of sources) this.#disk.write(path, text);
      this.#disk.write('/embedcfg', JSON.stringify(embeds));
      const flags = [
        '-p',
        name,
        `-lang=go${local.language}`,
        '-complete',
        '-dwarf=false',
        '-nolocalimports',
        '-importcfg',
        '/importcfg',
        '-embedcfg',
        '/embedcfg',
      ];
      const archive = `/pkg/${local.importPath}.a`;
      this.#disk.write(archive, '');
      await this.#run(
        this.manifest.compile,
        [...flags, '-pack', '-o', archive, ...local.files.map(({ path }) => path)],
        local.importPath,
      );
      this.#compiled.set(local.importPath, inputs);
    }
    const main = locals.at(-1)?.importPath ?? '';
    await this.#run(
      this.manifest.link,
      ['-s', '-w', '-importcfg', '/importcfg', '-buildmode=exe', '-o', '/tmp/program', `/pkg/${main}.a`],
      main,
    );
    return this.#disk.read('/tmp/program');
  }

  async #run(tool: Asset, args: string[], importPath: string): Promise<void> {
    let output = '';
    const print = (text: string): void => {
      output += text;
    };
    const status = await runWasi(this.#tools.get(tool) as WebAssembly.Module, {
      args: ['tool', ...args],
      env: toolEnv,
      disk: this.#disk,
      print,
    });
    if (status !== 0) throw new ToolFailure(`# ${importPath}\n${output}`);
  }
}

/** The files behind each `//go:embed` pattern, in the form that the compiler reads. */
function embedsOf(
  { folder, files: sources }: LocalPackage,
  files: ProgramFile[],
): { Patterns: Record<string, string[]>; Files: Record<string, string> } {
  const matches = new Map<string, string[]>();
  const names = files.flatMap(({ path }) => (path.startsWith(`${folder}/`) ? [path.slice(folder.length + 1)] : []));
  for (const list of sources.flatMap(({ text }) => directivesOf(text, 'go:embed'))) {
    for (const pattern of list.split(/\s+/).map((word) => word.replace(/^["`]|["`]$/g, ''))) {
      const glob = new RegExp(
        `^${escapeRegExp(pattern.replace(/^all:/, '')).replaceAll('\\*', '[^/]*').replaceAll('\\?', '[^/]')}(/|$)`,
      );
      getOrAdd(matches, pattern, () => names.filter((name) => glob.test(name)));
    }
  }
  const found = [...matches].filter(([, own]) => own.length > 0);
  return {
    Patterns: Object.fromEntries(found),
    Files: Object.fromEntries(found.flatMap(([, own]) => own.map((name) => [name, `${folder}/${name}`]))),
  };
}
