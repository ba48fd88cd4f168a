import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import { UsageError } from '../core/problem.ts';
import { formatOf } from '../page/format.ts';
import { limits } from '../page/limits.ts';
import { isHidden, leadsNowhere, leavesFolder, refusedFile } from './folder-source.ts';
import type { Files } from './types.ts';

interface Entry {
  id: string;
  size: number;
  isLink: boolean;
}

/** The caller's variables, less those that a git hook sets for its own directory: they would hide where the content lies. */
export function gitEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
}

/** Reads versions from git's objects, without checking anything out. */
export class Repository {
  readonly #dir: string;
  readonly #blobs = new Map<string, Buffer>();
  /** The content directory, from the repository's top. */
  readonly prefix: string;
  readonly isShallow: boolean;

  constructor(dir: string) {
    this.#dir = dir;
    const [shallow, prefix = ''] = this.#git(['rev-parse', '--is-shallow-repository', '--show-prefix'])
      .toString()
      .split('\n');
    this.isShallow = shallow === 'true';
    this.prefix = prefix.replace(/\/$/, '');
  }

  tags(glob: string): string[] {
    const names = this.#git(['tag', '--list', '--no-column', '--', glob]);
    return names.toString().split('\n').filter(Boolean);
  }

  /** The commit that `ref` names. A CI checkout has other branches only as `origin/<name>`. */
  resolve(ref: string): string | undefined {
    return this.#lookUp(`${ref}^{commit}`, 'commit') ?? this.#lookUp(`refs/remotes/origin/${ref}^{commit}`, 'commit');
  }

  /** The files below `root` in a commit, or nothing if it has no such folder. */
  files(commit: string, root: string, refName: string): Files | undefined {
    const folder = posix.join('.', root).replace(/^\.$|\/$/, '');
    const tree = this.#lookUp(`${commit}:${folder}`, 'tree');
    if (!tree) return undefined;
    const entries = new Map<string, Entry>();
    for (const [path, entry] of this.entries(tree)) {
      if (!path.split('/').slice(0, -1).some(isHidden)) entries.set(path.normalize(), entry);
    }
    const small = [...entries].filter(([path, { size }]) => size <= (formatOf(path) ? limits.fileBytes : 65_536));
    this.load(small.map(([, { id }]) => id));

    const files: Files = new Map();
    const add = (path: string, at: string, hops: number): void => {
      const label = `${refName}:${posix.join(folder, path)}`;
      const entry = entries.get(at);
      if (entry?.isLink && hops < 8) {
        const link = this.blob(entry.id).toString();
        const target = posix.join(posix.dirname(at), link).replace(/\/$/, '');
        if (link.startsWith('/') || /^\.\.(\/|$)/.test(target)) files.set(path, refusedFile(path, label, leavesFolder));
        else add(path, target, hops + 1);
      } else if (entry && !entry.isLink) {
        files.set(path, { path, label, size: entry.size, read: () => this.blob(entry.id) });
      } else {
        const inner = [...entries].filter(([name, { isLink }]) => name.startsWith(`${at}/`) && !isLink);
        for (const [name] of inner) add(path + name.slice(at.length), name, hops);
        if (inner.length === 0) files.set(path, refusedFile(path, label, leadsNowhere));
      }
    };
    for (const path of entries.keys()) add(path, path, 0);
    return files;
  }

  /** Every file and link of a commit or tree, by its path. */
  entries(tree: string): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    for (const line of this.#git(['ls-tree', '-r', '-z', '-l', '--full-tree', tree]).toString().split('\0')) {
      const [, mode, id = '', size, path] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(line) ?? [];
      if (path !== undefined) entries.set(path, { id, size: Number(size), isLink: mode === '120000' });
    }
    return entries;
  }

  hasFile(commit: string, path: string): boolean {
    return this.#lookUp(`${commit}:${path}`, 'blob') !== undefined;
  }

  #lookUp(name: string, type: string): string | undefined {
    if (name.includes('\n')) return undefined;
    const [, id, found] =
      /^(\w+) (\w+) \d+$/m.exec(this.#git(['cat-file', '--batch-check'], `${name}\n`).toString()) ?? [];
    return found === type ? id : undefined;
  }

  blob(id: string): Buffer {
    this.load([id]);
    return this.#blobs.get(id) as Buffer;
  }

  /** Reads many blobs with one call of git, for `blob` to give. */
  load(ids: string[]): void {
    const wanted = [...new Set(ids)].filter((id) => !this.#blobs.has(id));
    if (wanted.length === 0) return;
    const output = this.#git(['cat-file', '--batch'], `${wanted.join('\n')}\n`);
    let position = 0;
    for (const id of wanted) {
      const start = output.indexOf('\n', position) + 1;
      const size = Number(output.toString('latin1', position, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new UsageError(`git lacks the object ${id}. Run: git fetch --refetch`);
      this.#blobs.set(id, output.subarray(start, start + size));
      position = start + size + 1;
    }
  }

  #git(args: string[], input?: string): Buffer {
    const result = spawnSync('git', args, { cwd: this.#dir, env: gitEnvironment(), input, maxBuffer: 2 ** 31 });
    if (result.error) throw new UsageError(`git is needed to read versions from refs, but: ${result.error.message}`);
    if (result.status === 0) return result.stdout;
    throw new UsageError(`git cannot read the repository of ${this.#dir}:\n${result.stderr.toString().trim()}`);
  }
}
