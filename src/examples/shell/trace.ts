import { posix } from 'node:path';
import { forEachChild, type SyntaxNode } from 'unbash';
import {
  absolutePath,
  addDirectory,
  addFile,
  codeUses,
  copyWorkspace,
  home,
  moduleRootOf,
  unknown,
  type Workspace,
} from '../workspace.ts';
import { commandsIn, parseShell } from './syntax.ts';
import { effectOf, expandCommand, printedBy, type SimpleCommand } from './words.ts';

type Effect = (workspace: Workspace, operands: string[], args: string[]) => void;

const effects: Record<string, Effect> = {
  cd(workspace, [path = home], args) {
    const target = args[0] === '-' ? workspace.variables.OLDPWD : absolutePath(workspace, path);
    if (workspace.cwd) workspace.variables.OLDPWD = workspace.cwd;
    workspace.cwd = workspace.focus = target;
    if (target) addDirectory(workspace, target);
  },
  pushd(workspace, paths, args) {
    workspace.stack = [...workspace.stack, workspace.cwd];
    effects.cd?.(workspace, paths.length > 0 ? paths : [unknown], args);
  },
  popd(workspace) {
    workspace.cwd = workspace.stack.at(-1);
    workspace.stack = workspace.stack.slice(0, -1);
  },
  mkdir(workspace, paths) {
    for (const path of paths) {
      workspace.focus = absolutePath(workspace, path);
      if (workspace.focus) addDirectory(workspace, workspace.focus);
    }
  },
  export(workspace, assignments) {
    Object.assign(workspace.variables, settingsIn(assignments));
    const names = assignments.map((word) => word.split('=')[0]);
    workspace.unexported = workspace.unexported.filter((name) => !names.includes(name));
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
    if (group === 'env' && args.includes('-w')) workspace.goSettings = { ...workspace.goSettings, ...settingsIn(args) };
    if (group === 'env' && args.includes('-u')) {
      workspace.goSettings = Object.fromEntries(
        Object.entries(workspace.goSettings).filter(([key]) => !args.includes(key)),
      );
    }
    if (group !== 'mod' || workspace.cwd === undefined) return;
    if (action === 'init' && name) {
      addFile(workspace, `${workspace.cwd}/go.mod`, { text: `module ${name}\n`, generated: true });
    }
    const root = moduleRootOf(workspace, workspace.cwd);
    if (action === 'edit' && root) editGoMod(workspace, `${root}/go.mod`, args.join(' '));
  },
};

function settingsIn(words: string[]): Record<string, string> {
  const pairs = words.map((word) => word.split(/=(.*)/s, 2)).filter((pair) => pair.length === 2);
  return Object.fromEntries(pairs.map(([name, value = '']) => [name, value.replace(/^~(?=\/|$)/, home)]));
}

/** Programs that change files in ways that cannot be followed, each with the argument that makes it do so. */
const rewriters: Record<string, RegExp> = {
  sed: /^(-\w*i|--in-place)/,
  perl: /^-\w*i/,
  gofmt: /^-w$/,
  go: /^(fix|generate)$/,
  git: /^(checkout|switch|stash|apply|reset|restore|clone|clean|mv|rm)$/,
  ...Object.fromEntries(['patch', 'tee', 'tar', 'unzip', 'source', '.'].map((name) => [name, /^/])),
};

function rewritesFiles([name = '', ...args]: string[]): boolean {
  return Object.hasOwn(rewriters, name) && ['', ...args].some((word) => rewriters[name]?.test(word));
}

/** Whether a script may remove, move or change files that the page has written. */
export function mayDisturbFiles(script: string): boolean {
  const writesOver = /\.go\b/.test(script) && script.includes('>');
  return writesOver || commandsIn(script).some((words) => /^(rm|mv|cp)$/.test(words[0] ?? '') || rewritesFiles(words));
}

const writesFiles = /^(os|ioutil)\.(WriteFile|Create|OpenFile|Mkdir\w*|Remove\w*|Rename)$/;

/** Predicts the workspace after a command line, without running it. */
export function traceCommand(before: Workspace, script: string): Workspace {
  const workspace = copyWorkspace(before);
  follow(workspace, parseShell(script));
  return workspace;
}

function follow(workspace: Workspace, node: SyntaxNode): void {
  const { cwd, variables, files } = copyWorkspace(workspace);
  if (node.type === 'Command') apply(workspace, expandCommand(node, workspace));
  else if (node.type === 'Redirected') {
    follow(workspace, node.command);
    workspace.drifted ||= node.redirects.some((each) => isKept(effectOf(each, workspace).writes));
  } else if (/^(Script|Statement|AndOr|Pipeline|CompoundList|BraceGroup|Subshell)$/.test(node.type)) {
    forEachChild(node, (child) => follow(workspace, child));
    const isForked =
      node.type === 'Subshell' ||
      (node.type === 'Pipeline' && node.commands.length > 1) ||
      (node.type === 'Statement' && node.background);
    if (isForked) Object.assign(workspace, { cwd, variables });
  } else if (/^(If|Elif|For|ArithmeticFor|While|Case|CaseItem)$/.test(node.type)) {
    // Only running the script would tell how often the body runs, so whatever it changes becomes unknown.
    forEachChild(node, (child) => follow(workspace, child));
    if (workspace.cwd !== cwd) workspace.cwd = undefined;
    workspace.drifted ||=
      files.size !== workspace.files.size || [...files].some(([path, file]) => workspace.files.get(path) !== file);
  }
}

function isKept(writes: SimpleCommand['writes']): writes is NonNullable<SimpleCommand['writes']> {
  return writes !== undefined && !writes.path.startsWith('/dev/');
}

function apply(workspace: Workspace, command: SimpleCommand): void {
  const { words, assignments, writes } = command;
  const [name = '', ...args] = words;
  if (words.length === 0) {
    const fresh = assignments.map(([each]) => each).filter((each) => !(each in workspace.variables));
    workspace.unexported = [...workspace.unexported, ...fresh];
    Object.assign(workspace.variables, Object.fromEntries(assignments));
  }
  const runsProgram = name.includes('/') || (name === 'go' && args[0] === 'run');
  workspace.hasProgramFiles ||= runsProgram && codeUses(workspace, writesFiles);
  if (Object.hasOwn(effects, name)) {
    effects[name]?.(
      workspace,
      args.filter((word) => !word.startsWith('-')),
      args,
    );
  }
  workspace.lastWord = words.at(-1) ?? '';
  if (rewritesFiles(words)) workspace.drifted = true;
  if (!isKept(writes)) return;
  const [path, text] = [absolutePath(workspace, writes.path), printedBy(command)];
  if (path !== undefined && text !== undefined) addFile(workspace, path, { text }, writes.append);
  else workspace.drifted = true;
}

/** Returns the files at or below a path, each with the part of its path that follows the given one. */
function filesAt(workspace: Workspace, given: string): [path: string, rest: string][] {
  const root = absolutePath(workspace, given);
  if (root === undefined) {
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
