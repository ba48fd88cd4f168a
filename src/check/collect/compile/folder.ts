import { getOrAdd } from '../../../core/collections.ts';
import { linesOf } from '../../../core/text.ts';
import { buildConstraintOf, isTiedToPlatform } from '../../../examples/go-syntax/platform.ts';
import { hasMain, packageOf } from '../../../examples/go-syntax/source.ts';
import { positionIn } from '../../compare/go-output.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { GoFile } from '../../select/program.ts';
import { runTool, type Session } from '../run/session.ts';
import { filesUnit, packageUnit, scratchUnit } from './shell-units.ts';
import { type CompilerResult, compile, type Unit } from './unit.ts';

export interface Attempt {
  unit: Unit;
  result: CompilerResult;
}

/** The Go files that lie in a folder of the workspace now, those that the page's commands made included. */
export class GoFolder {
  readonly path: string;
  readonly files: GoFile[];
  readonly #session: Session;
  readonly #attempts = new Map<string, Promise<Attempt>>();

  static async read(path: string, session: Session): Promise<GoFolder> {
    const list = `builtin cd ${quote(path)} && for file in *.go .*.go; do [ ! -f "$file" ] || builtin printf '%s\\0%s\\0' "$file" "$(head -c 200000 "./$file")"; done`;
    const { status, raw } = await runTool(`builtin set +f; ${list}`, session);
    const fields = status === 0 ? raw.split('\0') : [];
    const files = fields.flatMap((name, index) =>
      index % 2 === 0 && name ? [{ name, text: `${fields[index + 1]}\n` }] : [],
    );
    return new GoFolder(path, files, session);
  }

  constructor(path: string, files: GoFile[], session: Session) {
    this.path = path;
    this.files = files;
    this.#session = session;
  }

  /**
   * Compiles a file in the first way that gets as far as the compiler: with its whole package, with just the files of
   * its program, or as a copy in a module of docproof's.
   */
  async compile(file: GoFile): Promise<Attempt> {
    const program = await this.#programOf(file);
    const names = program.map(({ name }) => name);
    // Compiling a package's tests compiles the package, so one call of go will mostly do for both.
    const all = this.files.map(({ name }) => name);
    const tested = all.some(isTest)
      ? await this.#attempt('package', async () => packageUnit(this.path, all, this.#session), true)
      : undefined;
    if (tested?.result.compiled.includes(file.name))
      return { ...tested, unit: packageUnit(this.path, names, this.#session) };
    const whole = await this.#attempt(
      'package',
      async () => packageUnit(this.path, names, this.#session),
      names.some(isTest),
    );
    const isAll = this.files.every(({ name }) => names.includes(name) || isTest(name));
    if (whole.result.compiled.includes(file.name) || (isAll && hasReachedCompiler(whole))) return whole;
    const named = await this.#attempt(`files ${names}`, () => filesUnit(this.path, names, this.#session));
    if (named.result.compiled.includes(file.name) || hasReachedCompiler(named)) return named;
    // The page may not have made a module yet, or not have fetched what it imports.
    const copies = program.map(({ name, text }) => ({ name: name.replace(/^[_.]/, 'x$&'), text }));
    const copied = await this.#attempt(`copy ${names}`, () => scratchUnit(copies, this.#session));
    const compiled = copied.result.status === 0 ? names : [];
    return { ...copied, result: { ...copied.result, compiled } };
  }

  #attempt(key: string, make: () => Promise<Unit>, withTests = false): Promise<Attempt> {
    return getOrAdd(this.#attempts, `${key} ${withTests}`, async () => {
      const unit = await make();
      return { unit, result: await compile(unit) };
    });
  }

  /** The file, and those beside it that belong to the same program. */
  async #programOf(file: GoFile): Promise<GoFile[]> {
    const isOptional = ({ name, text }: GoFile): boolean =>
      Boolean(buildConstraintOf(text)) || isTiedToPlatform(name, text);
    const ask = `builtin cd ${quote(this.path)} && GO111MODULE=off go list -e -f '{{join .IgnoredGoFiles "\\n"}}' .`;
    const ignored = this.files.some(isOptional) ? linesOf((await runTool(ask, this.#session)).raw) : [];
    const packageIn = ({ text }: GoFile): string | undefined => packageOf(text)?.replace(/_test$/, '');
    const belongs = (other: GoFile): boolean =>
      !ignored.includes(other.name) &&
      !/^[_.]/.test(other.name) &&
      // A script that is kept out of its package is a program of its own, but two packages cannot share a folder.
      (packageIn(other) === packageIn(file) ||
        !(ignored.includes(file.name) || [other, file].some(({ text }) => hasMain(text)))) &&
      !(hasMain(other.text) && hasMain(file.text)) &&
      !(ignored.includes(file.name) && isOptional(other)) &&
      (isTest(file.name) || !isTest(other.name));
    return this.files.filter((other) => other === file || belongs(other));
  }
}

function isTest(name: string): boolean {
  return name.endsWith('_test.go');
}

function hasReachedCompiler({ result }: Attempt): boolean {
  return result.missing.length === 0 && linesOf(result.output).some((line) => positionIn(line));
}
