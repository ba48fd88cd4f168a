import { posix } from 'node:path';
import { printedBy, type SimpleCommand, simpleCommands } from './shell-words.ts';
import { absolutePath, addDirectory, addFile, copyWorkspace, home, moduleRootOf, type Workspace } from './workspace.ts';

type Effect = (workspace: Workspace, operands: string[], args: string[]) => void;

const effects: Record<string, Effect> = {
  cd(workspace, [path = home], args) {
    const target = args[0] === '-' ? workspace.variables.OLDPWD : absolutePath(workspace, path);
    if (workspace.cwd) workspace.variables.OLDPWD = workspace.cwd;
    workspace.cwd = workspace.focus = target;
    if (target) addDirectory(workspace, target);
  },
  mkdir(workspace, paths) {
    for (const path of paths) {
      workspace.focus = absolutePath(workspace, path);
      if (workspace.focus) addDirectory(workspace, workspace.focus);
    }
  },
  export(workspace, assignments) {
    for (const [, name, value = ''] of assignments.map((word) => /^(\w+)=(.*)$/s.exec(word) ?? [])) {
      if (name) workspace.variables[name] = value.replace(/^~(?=\/|$)/, home);
    }
  },
  unset(workspace, names) {
    for (const name of names) delete workspace.variables[name];
  },
  rm(workspace, paths) {
    for (const [path] of paths.flatMap((given) => filesAt(workspace, given))) workspace.files.delete(path);
  },
  cp: (workspace, paths) => transfer(workspace, paths, false),
  mv: (workspace, paths) => transfer(workspace, paths, true),
  chmod(workspace, [mode = '', ...paths]) {
    if (!/\+x|^0?7/.test(mode)) return;
    for (const [path] of paths.flatMap((given) => filesAt(workspace, given))) {
      workspace.files.set(path, { text: '', ...workspace.files.get(path), mode: 0o755 });
    }
  },
  go(workspace, [group, action, name], args) {
    if (group === 'env' && args.includes('-w')) effects.export?.(workspace, args, args);
    if (group === 'env' && args.includes('-u')) effects.unset?.(workspace, args, args);
    if (group !== 'mod' || workspace.cwd === undefined) return;
    if (action === 'init' && name) {
      addFile(workspace, `${workspace.cwd}/go.mod`, { text: `module ${name}\n`, generated: true });
    }
    const root = moduleRootOf(workspace, workspace.cwd);
    if (action === 'edit' && root) editGoMod(workspace, `${root}/go.mod`, args.join(' '));
  },
};

const rewritesFiles =
  /^(sed .*-i|perl .*-\w*i|gofmt .*-w|go (fix|generate)\b|git (checkout|switch|stash|apply|reset|restore|clone|mv|rm)\b|patch|tee|tar|unzip|source|\. )/;

const writesFiles = /\b(os|ioutil)\.(WriteFile|Create|OpenFile|Mkdir\w*|Remove\w*|Rename)\(/;

/** The workspace after a command line. */
export function traceCommand(before: Workspace, script: string): Workspace {
  const workspace = copyWorkspace(before);
  for (const command of simpleCommands(script, workspace)) apply(workspace, command);
  const isSubshell = /^\s*\(.*\)\s*$/s.test(script);
  if (isSubshell) workspace.cwd = before.cwd;
  return workspace;
}

function apply(workspace: Workspace, command: SimpleCommand): void {
  const [name = '', ...args] = command.words;
  const names = command.words.map((word) => word.replace(/=.*/s, ''));
  if (name === 'export') workspace.unexported = workspace.unexported.filter((each) => !names.includes(each));
  if (command.words.every((word) => /^\w+=/.test(word))) {
    workspace.unexported = [...workspace.unexported, ...names.filter((each) => !(each in workspace.variables))];
    effects.export?.(workspace, command.words, []);
  }
  const runsProgram = name.includes('/') || (name === 'go' && args[0] === 'run');
  workspace.hasProgramFiles ||= runsProgram && [...workspace.files.values()].some(({ text }) => writesFiles.test(text));
  if (Object.hasOwn(effects, name)) {
    effects[name]?.(
      workspace,
      args.filter((word) => !word.startsWith('-')),
      args,
    );
  }
  if (/^(pushd|popd)$/.test(name) || (/^(do|then|else)$/.test(name) && args[0] === 'cd')) workspace.cwd = undefined;
  if (rewritesFiles.test(command.words.join(' '))) workspace.drifted = true;
  if (!command.writes || command.writes.path.startsWith('/dev/')) return;
  const [path, text] = [absolutePath(workspace, command.writes.path), printedBy(command)];
  if (path !== undefined && text !== undefined) addFile(workspace, path, { text }, command.writes.append);
  else workspace.drifted = true;
}

/** The files at or below a path, each with the rest of its name. */
function filesAt(workspace: Workspace, given: string): [path: string, rest: string][] {
  const root = absolutePath(workspace, given);
  if (root === undefined || /[*?]/.test(root)) {
    workspace.drifted = true;
    return [];
  }
  const paths = [...workspace.files.keys()].filter((path) => path === root || path.startsWith(`${root}/`));
  return paths.map((path) => [path, path.slice(root.length)]);
}

function transfer(workspace: Workspace, paths: string[], removes: boolean): void {
  const target = absolutePath(workspace, paths.at(-1) ?? '');
  if (target === undefined) return;
  const isFolder = workspace.directories.has(target);
  for (const given of paths.slice(0, -1)) {
    for (const [path, rest] of filesAt(workspace, given)) {
      const file = workspace.files.get(path);
      if (removes) workspace.files.delete(path);
      if (file) addFile(workspace, (isFolder ? posix.join(target, posix.basename(given)) : target) + rest, file);
    }
  }
}

function editGoMod(workspace: Workspace, path: string, args: string): void {
  const file = workspace.files.get(path);
  if (!file) return;
  let { text } = file;
  for (const [, flag, value = ''] of args.matchAll(/-(go|replace|require)[= ](\S+)/g)) {
    if (flag === 'go') text = text.replace(/\n+go .*/, '');
    text += `\n${flag} ${value.replace('@', ' ').replace('=', ' => ')}\n`;
  }
  workspace.files.set(path, { ...file, text });
}
