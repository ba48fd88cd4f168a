import { directivesOf } from './source.ts';

const systems = new Set(
  'aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos'.split(
    ' ',
  ),
);
const architectures = new Set(
  '386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm'.split(
    ' ',
  ),
);

/** The platform that pages are checked on, and whose files the playground therefore takes. */
const own = new Set(['linux', 'amd64']);

const isPlatform = (word: string): boolean => systems.has(word) || architectures.has(word);

/** The system and architecture that a file's name ties it to. */
function platformInName(path: string): string[] {
  const [, ...parts] = (path.slice(path.lastIndexOf('/') + 1).split('.')[0] ?? '').split('_');
  if (parts.at(-1) === 'test') parts.pop();
  const [before = '', last = ''] = [parts.at(-2), parts.at(-1)];
  if (systems.has(before) && architectures.has(last)) return [before, last];
  return isPlatform(last) ? [last] : [];
}

export function buildConstraintOf(source: string): string | undefined {
  return directivesOf(source, 'go:build')[0] ?? directivesOf(source, ' +build')[0];
}

/** Whether a file's name or build constraint mentions a platform, so that it may compile only elsewhere. */
export function isTiedToPlatform(path: string, source: string): boolean {
  const tags = buildConstraintOf(source)?.match(/[\w.]+/g) ?? [];
  return (
    platformInName(path).length > 0 ||
    tags.some((tag) => isPlatform(tag) || /^(unix|cgo|go1\.|goexperiment\.)/.test(tag))
  );
}

/**
 * Whether a file is certainly excluded from its package's build. A constraint of more than one word is not evaluated.
 */
export function isLeftOut(path: string, source: string): boolean {
  const constraint = buildConstraintOf(source) ?? '';
  return (
    /(^|\/)[_.][^/]*$/.test(path) ||
    platformInName(path).some((word) => !own.has(word)) ||
    /^(ignore|OMIT)$/.test(constraint) ||
    (isPlatform(constraint) && !own.has(constraint))
  );
}
