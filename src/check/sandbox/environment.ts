import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { UsageError } from '../../core/diagnostic.ts';
import { writeWithFolders } from '../../core/files.ts';
import { makeScratch } from '../../core/scratch.ts';
import { home } from '../../examples/workspace.ts';
import { findOnPath, turnTelemetryOff } from '../../go/host-go.ts';
import type { Libraries } from '../../go/libraries.ts';
import type { Toolchain } from '../../go/toolchains.ts';
import { bubblewrapArguments, isSystemPath, type Mount } from './bubblewrap.ts';
import { placeGoRoot } from './go-root.ts';
import type { Limits } from './limits.ts';
import { type NetworkSettings, secretsOf } from './network-settings.ts';
import { systemPath } from './tools.ts';

export interface EnvironmentSettings {
  toolchain: Toolchain;
  bubblewrap: string | undefined;
  /** The user's network settings. They are present only if the page may use the network. */
  network: NetworkSettings | undefined;
  libraries: Libraries;
  /** The Go build cache that pages share. It is absent for a page that would clear it while others use it. */
  sharedBuildCache: string | undefined;
  env: Record<string, string>;
  /** Folders that must stay out of sight even where they lie in a system folder. */
  hidden: string[];
  /** Paths of this machine, and what output is to show in their place. */
  redactions: [real: string, shown: string][];
  /** The site's folders of programs, which are added to PATH. */
  tools: string[];
  limits: Limits;
}

/** An empty home for a page's commands, and what it takes to start a program there, in a sandbox or not. */
export interface ShellEnvironment {
  /** The bubblewrap command line that precedes the program. It is empty without a sandbox. */
  launcher: string[];
  bash: string;
  cwd: string;
  env: Record<string, string>;
  /** A folder for docproof's own files, as the shell sees it. */
  control: string;
  isSandboxed: boolean;
  /** The folder on this machine that holds everything that the page writes. */
  folder: string;
  limits: Limits;
  /** Replaces this machine's paths and the user's values in output. */
  redact(output: string): string;
  remove(): void;
}

const gitConfig = '[user]\nname = user\nemail = user@example.com\n[init]\ndefaultBranch = master\n';
const gitDate = '2009-11-10T23:00:00Z';

export function createShellEnvironment(settings: EnvironmentSettings): ShellEnvironment {
  const { toolchain, libraries, bubblewrap, network } = settings;
  const scratch = makeScratch(tmpdir(), 'docproof');
  const mounts: Mount[] = [];
  /** Mounts a folder or file of the machine, and returns its path as the shell will see it. */
  const show = (from: string, to: string, writable = false): string => {
    if (writable) mkdirSync(from, { recursive: true });
    mounts.push({ from, to, writable });
    return bubblewrap ? to : from;
  };
  const ownControl = join(scratch.path, 'control');
  const homeFolder = show(join(scratch.path, 'home/user'), home, true);
  const control = show(ownControl, '/docproof/control', true);
  const placed = placeGoRoot(toolchain.root);
  mounts.push(...placed.mounts);
  const goRoot = bubblewrap ? placed.path : toolchain.root;
  const proxy = libraries.proxy && pathToFileURL(show(libraries.proxy, '/docproof/modules')).href;

  const unpublished = libraries.unpublishedModules.join(',');

  // These go into a file, and not the environment, so that a page's `go env -w` works as it would for a reader.
  const goSettings = {
    GOCACHE: show(settings.sharedBuildCache ?? join(scratch.path, 'go-build'), '/docproof/go-build', true),
    ...(network?.go ?? { GOSUMDB: 'off' }),
    ...(network && unpublished && { GONOSUMDB: [unpublished, network.go.GONOSUMDB].filter(Boolean).join(',') }),
    GOPROXY: [proxy, network?.go.GOPROXY].filter(Boolean).join(',') || (network ? '' : 'off'),
  };
  writeWithFolders(
    join(ownControl, 'go/env'),
    Object.entries(goSettings)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  turnTelemetryOff(ownControl);
  writeFileSync(join(ownControl, 'gitconfig'), gitConfig);
  // curl shows no progress meter when it prints to a reader's terminal, so it must show none here.
  writeFileSync(join(ownControl, '.curlrc'), 'no-progress-meter\n');
  writeFileSync(join(scratch.path, 'passwd'), `user:x:1000:1000:user:${home}:/bin/bash\n`);
  if (existsSync('/etc/passwd')) show(join(scratch.path, 'passwd'), '/etc/passwd');

  const isUsable = (path: string): boolean => !bubblewrap || isSystemPath(path);
  const bash = [...findOnPath('bash'), '/bin/bash'].find((path) => isUsable(path) && existsSync(path));
  if (!bash) throw new UsageError('Examples run in bash, which is not installed. On Windows, use WSL.');
  const ownTools = settings.tools.map((folder, index) => show(folder, `/docproof/tools/${index}`));
  const toolFolders = [bash, ...findOnPath('git').slice(0, 1)].filter(isUsable).map(dirname);
  const certificates = Object.entries(network?.certificates ?? {}).filter(([, path]) => existsSync(path));
  const env = {
    HOME: homeFolder,
    PATH: [...new Set([join(goRoot, 'bin'), ...ownTools, ...systemPath, ...toolFolders])].join(':'),
    TMPDIR: show(join(scratch.path, 'tmp'), '/tmp', true),
    USER: 'user',
    LOGNAME: 'user',
    SHELL: bash,
    LANG: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
    TZ: 'UTC',
    TERM: 'dumb',
    XDG_CONFIG_HOME: control,
    GOENV: join(control, 'go/env'),
    GOTOOLCHAIN: 'local',
    CURL_HOME: control,
    GIT_CONFIG_SYSTEM: join(control, 'gitconfig'),
    GIT_AUTHOR_DATE: gitDate,
    GIT_COMMITTER_DATE: gitDate,
    GIT_TERMINAL_PROMPT: '0',
    ...network?.proxies,
    ...Object.fromEntries(certificates.map(([name, path]) => [name, show(path, `/docproof/${name}`)])),
    ...settings.env,
  };

  const shown = [
    ...mounts.filter((mount) => !placed.mounts.includes(mount)),
    { from: toolchain.root, to: placed.path },
  ];
  const paths = bubblewrap ? [] : shown.map(({ from, to }): [string, string] => [from, to]);
  // These are mounted last, since they may lie below /tmp. They keep their real paths, which key Go's build cache.
  const libraryFolders = [libraries.env.GOMODCACHE ?? '', libraries.projectFolder ?? ''];
  for (const [index, folder] of (libraries.proxy ? libraryFolders : []).entries()) {
    if (folder) paths.push([show(folder, folder), index === 0 ? `${home}/go/pkg/mod` : '/docproof/project']);
  }
  const redactions = [
    ...paths,
    ...(bubblewrap ? settings.redactions : []),
    ...(network ? secretsOf(network) : []),
  ].sort(([a], [b]) => b.length - a.length);
  const sandbox = (): string[] => bubblewrapArguments(mounts, network !== undefined, [homedir(), ...settings.hidden]);
  return {
    launcher: bubblewrap ? [bubblewrap, ...sandbox(), '--chdir', home] : [],
    bash,
    cwd: join(scratch.path, 'home/user'),
    env,
    control,
    isSandboxed: bubblewrap !== undefined,
    folder: scratch.path,
    limits: settings.limits,
    redact: (output) => redactions.reduce((text, [real, shown]) => text.replaceAll(real, () => shown), output),
    remove: scratch.remove,
  };
}
