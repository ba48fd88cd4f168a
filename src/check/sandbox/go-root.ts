import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isSystemPath, type Mount } from './bubblewrap.ts';

/** How deep to look for links in a GOROOT. Packagers link folders and programs as deep as `pkg/tool/linux_amd64`. */
const deepestLink = 3;
const sourceFolders = /^(src|test|api|doc|misc)$/;

/** Returns the mounts that show a folder at another path, with each symbolic link replaced by its target. */
function mountsFor(folder: string, to: string, depth: number): Mount[] {
  const entries = depth > 0 ? readdirSync(folder, { withFileTypes: true }) : [];
  const parts = entries
    .filter(({ name }) => existsSync(join(folder, name)))
    .flatMap((entry) => {
      const [from, inner] = [realpathSync(join(folder, entry.name)), join(to, entry.name)];
      return existsSync(`${from}/.`) && !sourceFolders.test(entry.name)
        ? mountsFor(from, inner, depth - 1)
        : [{ from, to: inner }];
    });
  const hasLinks = parts.some((part) => part.from !== folder + part.to.slice(to.length));
  return hasLinks ? parts : [{ from: folder, to }];
}

/** Where the sandbox has a GOROOT, and the mounts that put it there. */
export function placeGoRoot(root: string): { path: string; mounts: Mount[] } {
  // The GOROOTs of Debian and Nix link into system folders and have their path built in, so they stay where they are.
  if (isSystemPath(root)) return { path: root, mounts: [{ from: root, to: root }] };
  return { path: '/opt/go', mounts: mountsFor(root, '/opt/go', deepestLink) };
}
