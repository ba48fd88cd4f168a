import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { GitError, repositoryTop, runGit, runGitSync } from '../../src/core/git.ts';
import { commit, folderWith } from '../support/project.ts';

afterEach(() => void vi.unstubAllEnvs());

const runners = [
  ['runGit', runGit],
  ['runGitSync', async (cwd, args) => runGitSync(cwd, args)],
];

test.each(runners)("%s reads the repository around its folder, and not a git hook's", async (_, run) => {
  const repo = folderWith();
  commit(repo, { 'docs/a.md': 'A' });
  vi.stubEnv('GIT_DIR', join(folderWith(), '.git'));
  expect(String(await run(join(repo, 'docs'), ['ls-files']))).toBe('a.md\n');
});

test.each(runners)('%s throws a GitError if git fails or is not installed', async (_, run) => {
  const repo = folderWith();
  commit(repo, { 'a.md': 'A' });
  const failure = await run(repo, ['cat-file', 'blob', 'HEAD:missing.md']).catch((error) => error);
  expect(failure).toBeInstanceOf(GitError);
  expect(failure.message).toContain("'missing.md' does not exist");
  vi.stubEnv('PATH', folderWith());
  await expect(run(repo, ['status'])).rejects.toThrow('git is needed');
});

test('the top of a repository is the nearest folder with a .git, which may be a file', () => {
  const root = folderWith({ '.git/HEAD': '', 'docs/a.md': '', 'module/.git': '' });
  expect(repositoryTop(root)).toBe(root);
  expect(repositoryTop(join(root, 'docs/a.md'))).toBe(root);
  expect(repositoryTop(join(root, 'module/not/there'))).toBe(join(root, 'module'));
});
