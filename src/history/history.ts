import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Cache } from '../core/cache.ts';
import { getOrAdd } from '../core/collections.ts';
import { readIfThere } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { isPrivate } from '../examples/go-folders.ts';
import { gitEnvironment } from '../versions/git-source.ts';
import { type Declaration, declarationsIn, lastNameOf } from './declarations.ts';

/** With the folder of its package, from the project's root. */
export interface PlacedDeclaration extends Declaration {
  folder: string;
}

/** What one commit did to the exported names. Without `commit`, it is what the working tree has not yet committed. */
export interface ApiChange {
  commit?: string;
  /** As they were, those that it removed or whose signature it changed. */
  before: PlacedDeclaration[];
  /** As they became, those that it added or whose signature it changed. */
  after: PlacedDeclaration[];
}

// These bound the work in a large repository.
const mostCommits = 5000;
const mostChanges = 40;
const mostFiles = 60;
const timeout = 20_000;

const isApi = (path: string): boolean => path.endsWith('.go') && !path.endsWith('_test.go') && !isPrivate(path);

/** The past of a working tree's exported names. Where git cannot tell, as in a shallow clone, there is none. */
export class History {
  readonly #root: string;
  readonly #cache: Cache;
  readonly #changes = new Map<string | undefined, Promise<ApiChange>>();
  readonly #releases = new Map<string, Promise<string | undefined>>();
  #head: Promise<string | undefined> | undefined;

  constructor(root: string, cache: Cache) {
    this.#root = root;
    this.#cache = cache;
  }

  /** The changes that removed or altered a declaration with one of these last names, newest first. */
  async changesOf(words: string[], since?: string): Promise<ApiChange[]> {
    const head = words.length > 0 && (await this.#headCommit());
    if (!head) return [];
    // The pattern only spares reading every commit. What was declared is for the parser to say.
    const pattern = `^(func (\\([^)]*\\) )?|type |var |const |\t)(${[...new Set(words)].sort().join('|')})([ \t(,[]|$)`;
    const key = hashOf(this.#root, head, pattern, since, await this.#git('rev-parse', '--is-shallow-repository'));
    let commits = this.#cache.read<string[]>('history', key);
    if (!commits) {
      const oldest =
        since ?? (await this.#git('rev-list', '--first-parent', `--skip=${mostCommits}`, '-n1', head))?.trim();
      const range = oldest ? `${oldest}..${head}` : head;
      const log = await this.#git(
        'log',
        '--format=%H',
        '--no-merges',
        '--no-renames',
        `-n${mostChanges}`,
        `-G${pattern}`,
        range,
        '--',
        '*.go',
        ':!*_test.go',
        ':!vendor',
      );
      commits = log?.split('\n').filter(Boolean);
      if (commits) this.#cache.write('history', key, commits);
    }
    const changes: ApiChange[] = [];
    for (const commit of [undefined, ...(commits ?? [])])
      changes.push(await getOrAdd(this.#changes, commit, () => this.#changeIn(commit)));
    return changes.filter(({ before }) => before.some(({ name }) => words.includes(lastNameOf(name))));
  }

  /** The change that took the last Go file out of a folder. */
  async removalOf(folder: string): Promise<ApiChange | undefined> {
    if (!(await this.#headCommit())) return undefined;
    const files = `:(glob)${folder}/*.go`;
    const isUncommitted = await this.#git(
      'diff',
      '--name-only',
      '--no-renames',
      '--diff-filter=D',
      'HEAD',
      '--',
      files,
    );
    const commit = isUncommitted
      ? undefined
      : (await this.#git('log', '--format=%H', '--no-renames', '--diff-filter=D', '-n1', '--', files))?.trim();
    return commit === '' ? undefined : getOrAdd(this.#changes, commit, () => this.#changeIn(commit));
  }

  /** The lowest version that has a commit. */
  firstRelease(commit: string): Promise<string | undefined> {
    return getOrAdd(this.#releases, commit, async () => {
      const tags = await this.#git(
        '-c',
        'versionsort.suffix=-',
        'tag',
        '--contains',
        commit,
        '--sort=version:refname',
        '--no-column',
      );
      return tags?.split('\n').find((tag) => /(^|\/)v?\d+\.\d+/.test(tag));
    });
  }

  #headCommit(): Promise<string | undefined> {
    this.#head ??= this.#git('rev-parse', '--verify', '-q', 'HEAD').then((head) => head?.trim());
    return this.#head;
  }

  /** Gives nothing if git fails. A partial clone is not to fetch its past for this. */
  #git(...args: string[]): Promise<string | undefined> {
    const env = { ...gitEnvironment(), GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0' };
    return new Promise((resolve) => {
      if (!existsSync(this.#root)) return resolve(undefined);
      execFile('git', args, { cwd: this.#root, env, timeout, maxBuffer: 2 ** 28 }, (error, output) =>
        resolve(error ? undefined : output),
      );
    });
  }

  async #changeIn(commit: string | undefined): Promise<ApiChange> {
    const key = hashOf(this.#root, commit);
    const known = commit && this.#cache.read<ApiChange>('api-changes', key);
    if (known) return known;
    const parent = commit ? `${commit}^` : 'HEAD';
    const listed = [
      await this.#git(
        'diff',
        '--name-only',
        '-z',
        '--no-renames',
        '--relative',
        parent,
        ...(commit ? [commit] : []),
        '--',
        '*.go',
      ),
      commit ? '' : await this.#git('ls-files', '-z', '--others', '--exclude-standard', '--', '*.go'),
    ];
    const paths = listed
      .flatMap((list) => list?.split('\0') ?? [])
      .filter(isApi)
      .slice(0, mostFiles);
    const declaredAt = async (revision: string | undefined): Promise<PlacedDeclaration[]> => {
      const texts = paths.map((path) =>
        revision ? this.#git('show', `${revision}:./${path}`) : readIfThere(join(this.#root, path)),
      );
      return (await Promise.all(texts)).flatMap((text = '', at) =>
        (/^package main\b/m.test(text) ? [] : declarationsIn(text)).map((each) => ({
          ...each,
          folder: posix.dirname(paths[at] as string),
        })),
      );
    };
    const [old, now] = [await declaredAt(parent), await declaredAt(commit)];
    const without = (some: PlacedDeclaration[], others: PlacedDeclaration[]): PlacedDeclaration[] => {
      const idOf = ({ folder, name, signature }: PlacedDeclaration): string => `${folder} ${name} ${signature}`;
      const ids = new Set(others.map(idOf));
      return some.filter((each) => !ids.has(idOf(each)));
    };
    const change = { commit, before: without(old, now), after: without(now, old) };
    if (commit && listed[0] !== undefined) this.#cache.write('api-changes', key, change);
    return change;
  }
}
