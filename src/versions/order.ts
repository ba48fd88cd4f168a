import { naturalOrder } from '../core/text.ts';

const stages = ['dev', 'pre', 'preview', 'next', 'alpha', 'beta', 'rc'];
const numbered = new RegExp(
  `^(.*?)(\\d+(?:\\.(?:\\d+|x))*)(?:[-.]?(${stages.join('|')})[-.]?([\\d.]*))?(?:\\+.*)?$`,
  'i',
);
const unreleased = /^(next|tip|main|master|dev|nightly|unreleased)$/i;

/** Go named its releases r56 to r60 before go1. */
const prefixRanks: Record<string, number> = { weekly: -2, r: -1, releaser: -1 };

/** Whether a folder's name makes it a version without a config: `v2`, `go1.22`, `1.x`. */
export function looksLikeVersion(name: string): boolean {
  const prefix = numbered.exec(name)?.[1];
  return prefix !== undefined && /^(v|r|go|version|release|release\.r|weekly)?[-._]?$/i.test(prefix);
}

/** Whether an id names work in progress: `next`, `main`, `tip`. */
export function isUnreleased(id: string): boolean {
  return unreleased.test(id);
}

/** Whether a version is unreleased, a beta or the like, and so not the latest by default. */
export function isPrerelease(id: string): boolean {
  return isUnreleased(id) || numbered.exec(id)?.[3] !== undefined;
}

function sortKey(id: string): { rank: number; numbers: number[]; stage: number; stageNumber: string } {
  const [, prefix = '', numbers, stage, stageNumber = ''] = numbered.exec(id) ?? [];
  return {
    rank: numbers === undefined ? 1 : (prefixRanks[prefix.toLowerCase().replace(/\W/g, '')] ?? 0),
    numbers: numbers?.split('.').map((part) => (part === 'x' ? Number.MAX_SAFE_INTEGER : Number(part))) ?? [],
    stage: stage ? stages.indexOf(stage.toLowerCase()) : stages.length,
    stageNumber,
  };
}

/** Oldest first: 1.9 before 1.10, a pre-release before its release, a name without a number last. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [sortKey(a), sortKey(b)];
  const length = Math.max(left.numbers.length, right.numbers.length);
  const differences = Array.from({ length }, (_, index) => (left.numbers[index] ?? 0) - (right.numbers[index] ?? 0));
  return (
    left.rank - right.rank ||
    differences.find(Boolean) ||
    left.stage - right.stage ||
    naturalOrder(left.stageNumber, right.stageNumber) ||
    naturalOrder(a, b)
  );
}
