import type { Cache } from '../core/cache.ts';
import { hashOf } from '../core/hash.ts';
import { runHostGo } from './host-go.ts';
import { goCommandOf, onlyThis, type Toolchain } from './toolchains.ts';

/** The settings of builds outside the sandbox: the user's own, overridden by those of a version or a page. */
export interface GoSettings {
  env: Record<string, string>;
  flags: string[];
  /** The user has `-mod=mod`. It is left out of `flags`, because Go must not change any file of the project. */
  completesGoMod: boolean;
  /** A hash that is equal for settings that give the same build. */
  key: string;
  /** Programs built with these settings can run on this machine. */
  isNative: boolean;
  /** GOPRIVATE's globs. */
  privatePaths: string;
}

// The variables that a page may set outside the sandbox. Others could name sandbox paths, or programs that would run
// unconfined.
const pagesVariable = /^(GO(OS|ARCH|AMD64|ARM(64)?|386|EXPERIMENT|FIPS140|WORK|PRIVATE|NOPROXY|NOSUMDB)|CGO_ENABLED)$/;
const pagesFlag = /^--?(tags|race|trimpath|mod)(=|$)/;
/** The variables of `go env` that are left out of the key, because they only name folders or change with every call. */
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
