import type { Cache } from '../core/cache.ts';
import { hashOf } from '../core/hash.ts';
import { runHostGo } from './host-go.ts';
import { goCommandOf, onlyThis, type Toolchain } from './toolchains.ts';

/** What shapes a build outside the sandbox: the caller's settings, and over them a version's or a page's. */
export interface GoSettings {
  env: Record<string, string>;
  flags: string[];
  /** The caller has `-mod=mod`, which `flags` has not: Go is to change no file of the project. */
  completesGoMod: boolean;
  /** Equal for settings that build alike. */
  key: string;
  /** What is built with them runs on this machine. */
  isNative: boolean;
  /** GOPRIVATE's globs. */
  privatePaths: string;
}

// Other variables name places in the sandbox, or programs, which would then run outside it.
const pagesVariable = /^(GO(OS|ARCH|AMD64|ARM(64)?|386|EXPERIMENT|FIPS140|WORK|PRIVATE|NOPROXY|NOSUMDB)|CGO_ENABLED)$/;
const pagesFlag = /^--?(tags|race|trimpath|mod)(=|$)/;
/** These say where things are, or change with every call. */
const shapesNothing = /^GO(GCCFLAGS|MOD|ENV|CACHE|TMPDIR|TELEMETRY\w*|PATH|BIN)$/;

export async function goSettingsFor(
  pageEnv: Record<string, string>,
  toolchain: Toolchain,
  cache: Cache,
): Promise<GoSettings> {
  const own = Object.fromEntries(Object.entries(pageEnv).filter(([name]) => pagesVariable.test(name)));
  const env: Record<string, string> = { ...onlyThis(toolchain), GOWORK: process.env.GOWORK ?? '', ...own };
  const asked = { cache, env: { ...env, GOFLAGS: process.env.GOFLAGS, GOWORK: 'off' } };
  const all: Record<string, string> = JSON.parse(await runHostGo(goCommandOf(toolchain), ['env', '-json'], asked));
  const wordsOf = (text = ''): string[] => text.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
  const given = [...wordsOf(all.GOFLAGS), ...wordsOf(pageEnv.GOFLAGS).filter((flag) => pagesFlag.test(flag))];
  const flags = [...given.map((flag) => flag.replace(/^--?mod=mod$/, '-mod=readonly')), '-buildvcs=false'];
  const shaping = Object.entries(all).filter(([name]) => !shapesNothing.test(name));
  return {
    env,
    flags,
    completesGoMod: given.some((flag) => !flags.includes(flag)),
    key: hashOf(shaping, env, flags),
    privatePaths: all.GOPRIVATE ?? '',
    isNative: `${all.GOOS}/${all.GOARCH}` === toolchain.platform,
  };
}
