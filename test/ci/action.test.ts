import { chmodSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { packagePath } from '../../src/core/package.ts';
import { copyOfCheckout, newMachine, shell } from '../support/new-machine.ts';
import { commit, fence, folderWith, git, read, start, writeFiles } from '../support/project.ts';

const home = copyOfCheckout();
const action = parse(read(home, 'action.yml'));

test('actionlint accepts the workflows of the manual, the action and its steps', async () => {
  const workflows = ['docs/start.md', 'docs/ci.md'].flatMap((page) =>
    [...read(packagePath(page)).matchAll(/^```yaml\n(name: .*?)^```/gms)].map(([, text]) =>
      text.replace(/OWNER\/docproof@\w+/, './docproof'),
    ),
  );
  expect(workflows.join()).toContain('./docproof');
  // actionlint reads only an action's metadata, so its steps are given to it as a workflow's.
  const inputs = Object.fromEntries(Object.keys(action.inputs).map((name) => [name, { type: 'string' }]));
  const steps = {
    on: { workflow_call: { inputs } },
    jobs: { steps: { 'runs-on': 'ubuntu-latest', steps: action.runs.steps } },
  };
  const cwd = folderWith(
    Object.fromEntries([...workflows, steps].map((text, index) => [`.github/workflows/${index}.yml`, text])),
  );
  cpSync(join(home, 'action.yml'), join(cwd, 'docproof/action.yml'));
  git(cwd, 'init');
  await shell('go run github.com/rhysd/actionlint/cmd/actionlint@v1.7.12', cwd);
});

test("the key of the install's cache follows the code, in a folder of another repository too", async () => {
  const top = folderWith();
  git(top, 'init');
  const copy = join(top, 'tools/docproof');
  cpSync(copyOfCheckout(), copy, { recursive: true });
  const keyWith = async (files) => {
    writeFiles(copy, { ...files, output: '' });
    await shell(`GITHUB_ACTION_PATH=$PWD GITHUB_OUTPUT=output RUNNER_OS=none bash action/prepare.sh`, copy);
    return /^code=(\w{40})$/m.exec(read(copy, 'output'))[1];
  };
  const first = await keyWith({});
  expect(await keyWith({ 'README.md': 'Other words.' })).toBe(first);
  expect(await keyWith({ 'src/index.ts': '' })).not.toBe(first);
});

test("the action's commands install, check and comment on a shallow checkout of a pull request", async () => {
  const origin = folderWith();
  commit(origin, { 'README.md': `Old words.\n\n${fence('go', 'strings.ToUpper("a")')}`, 'my docs/a.md': 'A.' });
  git(origin, 'branch', '-M', 'main');
  git(origin, 'checkout', '-b', 'topic');
  commit(origin, { 'README.md': `New words.\n\n${fence('go', 'strings.ToUper("a")')}` });
  git(origin, 'checkout', 'main');
  commit(origin, { 'later.md': 'Main has gone on.' });
  const temp = folderWith({
    output: '',
    summary: '',
    ids: '',
    'bin/gh': '#!/bin/sh\necho "$*" >>"$RUNNER_TEMP/gh"\ncase $* in *--jq*) cat "$RUNNER_TEMP/ids" ;; esac',
  });
  chmodSync(join(temp, 'bin/gh'), 0o755);
  git(temp, 'clone', '--depth=1', '--branch=topic', `file://${origin}`, 'work');
  const cwd = join(temp, 'work');
  const run = (id, inputs = {}) => {
    const step = action.runs.steps.find((each) => each.id === id);
    const given = { 'github.event.pull_request.number': '7', ...inputs };
    const own = Object.entries(step.env ?? {}).map(([name, value]) => [
      name,
      given[/\{\{ (?:inputs\.)?(\S+)/.exec(value)[1]] ?? '',
    ]);
    const env = {
      ...newMachine(process.execPath, join(temp, 'bin')),
      ...{
        GITHUB_ACTIONS: 'true',
        GITHUB_ACTION_PATH: home,
        GITHUB_WORKSPACE: cwd,
        GITHUB_BASE_REF: 'main',
        GITHUB_REPOSITORY: 'o/r',
      },
      ...{
        GITHUB_OUTPUT: join(temp, 'output'),
        GITHUB_STEP_SUMMARY: join(temp, 'summary'),
        RUNNER_TEMP: temp,
        RUNNER_OS: 'Linux',
        RUNNER_ENVIRONMENT: 'self-hosted',
      },
      ...Object.fromEntries(own),
    };
    return start('bash', ['-e', '-c', step.run], { cwd, env }).done;
  };
  for (const id of ['prepare', 'install']) expect(await run(id)).toMatchObject({ status: 0 });
  expect(read(temp, 'output')).toContain(`home=${home}\n`);

  expect(await run('check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error file=README.md,line=4,col=9,'),
  });
  expect(read(temp, 'summary')).toMatch(/^## docproof: 1 fault\n.*README.md:4:9/s);
  expect(await run('check', { paths: 'my docs\n', args: '--no-run --require types' })).toMatchObject({ status: 0 });
  await shell(
    `node ${home}/bin/docproof.js check --cache-dir ../docproof-cache --write-baseline docproof-baseline.json`,
    cwd,
  );
  expect(await run('check')).toMatchObject({ status: 0 });

  // A page that runs the project's code has it copied, with a file that is not the repository's.
  writeFiles(cwd, {
    'go.mod': 'module example.com/vault\n',
    'vault.go': 'package vault\n\nconst Key = "untracked secret"\n',
    'use.md':
      fence('console', '$ go mod init m 2>/dev/null\n$ go get example.com/vault 2>/dev/null') +
      fence('go', 'fmt.Println(vault.Key)\n// Output: [..]'),
  });
  expect(await run('check', { paths: 'use.md' })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 ran'),
  });
  expect(await start('grep', ['-rl', 'untracked secret', 'docproof-cache'], { cwd: temp }).done).toMatchObject({
    status: 1,
    stdout: '',
  });

  expect(await run('comment')).toMatchObject({ status: 0 });
  expect(read(temp, 'gh')).toContain('--method POST repos/o/r/issues/7/comments');
  expect(read(temp, 'docproof-diff.md')).toContain('<ins>New</ins>');
  expect(read(temp, 'docproof-diff.md')).not.toContain('later');
  writeFiles(temp, { ids: '41\n42\n' });
  await run('comment');
  expect(read(temp, 'gh')).toContain('--method PATCH repos/o/r/issues/comments/41 ');
  writeFiles(temp, { 'bin/gh': '#!/bin/sh\nexit 1' });
  expect(await run('comment')).toMatchObject({ status: 0, stdout: expect.stringContaining('::warning') });
});
