import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { isWithin } from '../../core/files.ts';
import { findOnPath } from '../../go/host-go.ts';

export type SandboxMode = 'required' | 'preferred' | 'off';

export interface Mount {
  from: string;
  to: string;
  writable?: boolean;
}

/**
 * The only folders of the machine that examples can see. Homes, `/run` with its sockets, `/var` and `/tmp` are left
 * out.
 */
const systemFolders = ['/usr', '/etc', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/nix/store'];

export function isSystemPath(path: string): boolean {
  return systemFolders.some((folder) => isWithin(folder, path));
}

export function bubblewrapArguments(mounts: Mount[], network: boolean, hidden: string[]): string[] {
  const system = systemFolders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      lstatSync(folder).isSymbolicLink() ? ['--symlink', readlinkSync(folder), folder] : ['--ro-bind', folder, folder],
    );
  // systemd keeps the resolver's settings in /run.
  const resolver = network && existsSync('/etc/resolv.conf') ? realpathSync('/etc/resolv.conf') : '/etc';
  return [
    ...['--unshare-all', '--unshare-user', '--uid', '1000', '--gid', '1000', '--hostname', 'docproof'],
    ...['--die-with-parent', '--new-session', '--cap-drop', 'ALL'],
    ...(network ? ['--share-net'] : []),
    ...system,
    ...(isSystemPath(resolver) ? [] : ['--ro-bind', resolver, resolver]),
    ...hidden.filter((path) => isSystemPath(path) && existsSync(path)).flatMap((path) => ['--tmpfs', path]),
    ...['--proc', '/proc', '--dev', '/dev'],
    ...mounts.flatMap(({ from, to, writable }) => [writable ? '--bind' : '--ro-bind', from, to]),
    ...['--remount-ro', '/'],
  ];
}

/** The result of looking for a working bubblewrap. If neither field is set, examples run without a sandbox. */
export interface Sandbox {
  bubblewrap?: string;
  /** A message that says why examples cannot run, and what the user can do. */
  sandboxError?: string;
}

export function findSandbox(mode: SandboxMode, warn: (message: string) => void): Sandbox {
  if (mode === 'off') return {};
  const [bubblewrap] = findOnPath('bwrap');
  const absence =
    process.platform === 'linux'
      ? 'bubblewrap is not installed. On Debian or Ubuntu, run: sudo apt-get install bubblewrap'
      : 'only Linux has one.';
  const reason = bubblewrap ? refusalOf(bubblewrap) : absence;
  if (!reason) return { bubblewrap };
  if (mode === 'preferred') {
    warn(`examples run without a sandbox, in a temporary HOME, because ${reason}`);
    return {};
  }
  const choices = [
    'To run pages that you trust without one, pass --sandbox preferred, or put "sandbox": "preferred" in docproof.json.',
    'To only type-check and compile, pass --no-run.',
  ];
  return { sandboxError: [`Examples that run need a sandbox, but ${reason}`, ...choices].join('\n') };
}

function refusalOf(bwrap: string): string | undefined {
  const probe = spawnSync(bwrap, [...bubblewrapArguments([], false, []), '/bin/sh', '-c', ':'], { encoding: 'utf8' });
  if (probe.status === 0) return undefined;
  return [
    `bubblewrap cannot start one here (${probe.stderr?.trim() || probe.error?.message}).`,
    'Allow user namespaces: on Ubuntu, run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0',
    'In Docker, add: --security-opt seccomp=unconfined --security-opt apparmor=unconfined --security-opt systempaths=unconfined',
  ].join('\n');
}
