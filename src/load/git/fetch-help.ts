import type { Repository } from './repository.ts';

/** The command that brings every branch and tag with its history, also to a clone of one branch. */
export function fetchAllCommand({ isShallow }: Repository): string {
  return `git fetch --tags${isShallow ? ' --unshallow' : ''} origin '+refs/heads/*:refs/remotes/origin/*'`;
}

export function fetchAllAdvice(git: Repository): string {
  return `In GitHub Actions, give actions/checkout "fetch-depth: 0". Elsewhere, run: ${fetchAllCommand(git)}`;
}

/** Returns the smallest `git fetch` that would bring a missing ref, or undefined if the clone is already complete. */
export function fetchCommandFor(ref: string, git: Repository): string | undefined {
  const [, base = '', steps = ''] = /^(.+?)((?:~\d*|\^)+)$/.exec(ref) ?? [];
  if (git.isShallow && base && git.resolve(base)) {
    const depth = [...steps.matchAll(/[~^](\d*)/g)].reduce((total, [, amount]) => total + Number(amount || 1), 0);
    return `git fetch --deepen=${depth}`;
  }
  const isOfOneBranch = git.setting('remote.origin.fetch')?.includes('*') === false;
  if (!git.isShallow && !isOfOneBranch) return undefined;
  const branch = /^origin\/([\w./-]+)$/.exec(ref)?.[1];
  return branch ? `git fetch origin ${branch}:refs/remotes/origin/${branch}` : fetchAllCommand(git);
}
