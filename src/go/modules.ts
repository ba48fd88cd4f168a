import { readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Cache, rememberFiles } from '../core/cache.ts';
import { filesBelow, writeWithFolders } from '../core/files.ts';
import { hashOf } from '../core/hash.ts';
import { messageOf, UsageError } from '../core/problem.ts';
import { makeScratch } from '../core/scratch.ts';
import { runHostGo } from './host-go.ts';
import { goCommandOf, type Toolchain } from './toolchains.ts';

export function goModRequiring(modules: string[]): string {
  return `module docproof.invalid/example\n\n${modules.map((module) => `require ${module.replace('@', ' ')}\n`).join('')}`;
}

/** Fills `folder` as a GOPROXY that has these modules, what they need, and nothing newer. They are fetched once. */
export async function layOutProxy(
  folder: string,
  modules: string[],
  toolchain: Toolchain,
  cache: Cache,
): Promise<void> {
  const files = await rememberFiles(cache, 'modules', hashOf(modules), () => fetchModules(modules, toolchain, cache));
  for (const [path, content] of files) writeWithFolders(join(folder, path), content());
}

async function fetchModules(modules: string[], toolchain: Toolchain, cache: Cache): Promise<[string, Uint8Array][]> {
  const scratch = makeScratch(tmpdir(), 'docproof');
  try {
    writeFileSync(join(scratch.path, 'go.mod'), goModRequiring(modules));
    const env = {
      GOPATH: join(scratch.path, '_go'),
      GOMODCACHE: join(scratch.path, '_go/pkg/mod'),
      GOFLAGS: '-mod=mod -modcacherw',
      GO111MODULE: 'on',
      GOTOOLCHAIN: 'local',
      GOROOT: '',
    };
    const go = (args: string[]): Promise<string> =>
      runHostGo(goCommandOf(toolchain), args, { cache, cwd: scratch.path, env });
    await go(['mod', 'download', 'all']);
    await go(['mod', 'download', ...modules]);
    const downloads = join(env.GOMODCACHE, 'cache/download');
    const served = filesBelow(downloads).filter((path) => /\/@v\/(list|.*\.(info|mod|zip))$/.test(path));
    return served.map((path) => [path, readFileSync(join(downloads, path))]);
  } catch (error) {
    throw new UsageError(
      `The modules ${modules.join(', ')} cannot be fetched. Check their names and the network.\n${messageOf(error)}`,
    );
  } finally {
    scratch.remove();
  }
}
