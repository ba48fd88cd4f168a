import { naturalOrder } from '../../core/text.ts';

/** These suffixes sort before any other. The others sort alphabetically: alpha, beta, rc. */
const earlySuffixes = ['dev', 'pre', 'preview', 'next'];
const withKnownSuffix = new RegExp(
  `^(.*?)(\\d+(?:\\.(?:\\d+|x))*)(?:[-.]?((?:${earlySuffixes.join('|')}|alpha|beta|rc)[-.]?[\\d.]*))?(?:\\+.*)?$`,
  'i',
);
const withAnySuffix = /^(.*?)(\d+\.\d+\.\d+)-([\da-z.-]+)(?:\+.*)?$/i;

function parse(id: string): { prefix: string; numbers: string[]; suffix: string | undefined } | undefined {
  const [, prefix = '', numbers, suffix] = withAnySuffix.exec(id) ?? withKnownSuffix.exec(id) ?? [];
  return numbers === undefined ? undefined : { prefix, numbers: numbers.split('.'), suffix: suffix?.toLowerCase() };
}

const unreleased = /^(next|tip|main|master|dev|nightly|unreleased)$/i;

/** Go named its releases r56 to r60 before go1. */
const prefixRanks: Record<string, number> = { weekly: -2, r: -1, releaser: -1 };

/** Whether a folder's name makes it a version without a config: `v2`, `go1.22`, `1.x`. */
export function looksLikeVersion(name: string): boolean {
  const prefix = parse(name)?.prefix;
  return (
    prefix !== undefined &&
    /^((version|release)[-._]?(v|go)|v|r|go|version|release|release\.r|weekly)?[-._]?$/i.test(prefix)
  );
}

/** Whether an id names work in progress: `next`, `main`, `tip`. */
export function isUnreleased(id: string): boolean {
  return unreleased.test(id);
}

/** Whether a version is unreleased, a beta or the like, and so not the latest by default. */
export function isPrerelease(id: string): boolean {
  return isUnreleased(id) || parse(id)?.suffix !== undefined;
}

/** Returns a version's minor or major series: `v1.2` or `v1` for `v1.2.3`. */
export function seriesOf(id: string, level: 'minor' | 'major'): string {
  const parts = parse(id);
  return parts ? parts.prefix + parts.numbers.slice(0, level === 'minor' ? 2 : 1).join('.') : id;
}

function sortKey(id: string): { rank: number; numbers: number[]; suffixRank: number; suffix: string } {
  const { prefix = '', numbers, suffix } = parse(id) ?? {};
  const early = earlySuffixes.indexOf(/^[a-z]*/.exec(suffix ?? '')?.[0] ?? '');
  return {
    rank: numbers === undefined ? 1 : (prefixRanks[prefix.toLowerCase().replace(/\W/g, '')] ?? 0),
    numbers: numbers?.map((part) => (part === 'x' ? Number.MAX_SAFE_INTEGER : Number(part))) ?? [],
    suffixRank: early >= 0 ? early : earlySuffixes.length + Number(suffix === undefined),
    suffix: suffix?.replace(/(?<=[a-z])[-.](?=\d)/, '') ?? '',
  };
}

function compareAges(a: string, b: string): number {
  const [left, right] = [sortKey(a), sortKey(b)];
  const length = Math.max(left.numbers.length, right.numbers.length);
  const differences = Array.from({ length }, (_, index) => (left.numbers[index] ?? 0) - (right.numbers[index] ?? 0));
  return (
    left.rank - right.rank ||
    differences.find(Boolean) ||
    left.suffixRank - right.suffixRank ||
    naturalOrder(left.suffix, right.suffix)
  );
}

/**
 * Orders versions oldest first: 1.9 before 1.10, a pre-release before its release, and a name without a number last.
 */
export function compareVersions(a: string, b: string): number {
  return compareAges(a, b) || naturalOrder(a, b);
}

/** Whether a version is no older than `least`, however the two are spelt: `v1.2.0` is at least `1.2`. */
export function isAtLeast(id: string, least: string): boolean {
  return compareAges(id, least) >= 0;
}
