import { chmodSync, cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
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
  const keys = [first];
  for (const file of ['src/index.ts', 'src/a b.ts', 'package.json', 'package-lock.json', 'tsconfig.build.json'])
    keys.push(await keyWith({ [file]: '{}' }));
  expect(new Set(keys).size).toBe(6);
});

const machinePath = newMachine().PATH;
const programIn = (path, name) =>
  path
    .split(':')
    .map((folder) => join(folder, name))
    .find(existsSync);

function folderOfScripts(scripts) {
  const folder = folderWith(scripts);
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  return folder;
}

/** The machine's programs, but for some. */
function pathWithout(...names) {
  const folder = folderWith();
  const all = machinePath.split(':').flatMap((each) => (existsSync(each) ? readdirSync(each) : []));
  for (const name of new Set(all)) {
    const program = programIn(machinePath, name);
    if (program && !names.includes(name)) symlinkSync(program, join(folder, name));
  }
  return folder;
}

const gh = `#!/bin/sh
case $* in
  *graphql*) answer='{"data":{"viewer":{"login":"github-actions[bot]"}}}' ;;
  *--jq*) answer=$COMMENTS ;;
  *) echo "$4 $5" >>"$RUNNER_TEMP/posted"; exit ;;
esac
for filter; do :; done
printf %s "$answer" | jq -r "$filter"`;

/**
 * Runs the action's steps as GitHub's runner would. Other actions have stand-ins, which change PATH and the variables
 * as the real ones do.
 */
async function runAction(cwd, inputs = {}, { env = {}, matrix = null, path = machinePath, at = home, skip = [] } = {}) {
  const temp = folderWith({ summary: '', posted: '' });
  const defaults = Object.entries(action.inputs).map(([name, input]) => [name, input.default]);
  const context = {
    inputs: { ...Object.fromEntries(defaults), ...inputs },
    github: { job: 'check', sha: 'abc', event: { pull_request: { number: 7, base: { ref: 'main' } } } },
    runner: { os: 'Linux', arch: 'X64', temp },
    steps: {},
    matrix,
  };
  const lookUp = (name) => name.split('.').reduce((value, key) => value?.[key], context) ?? '';
  const evaluate = (text) => {
    const code = text.replace(/'[^']*'|\b(?:inputs|github|runner|steps|matrix)\b[\w.-]*/g, (word) =>
      word.startsWith("'") ? word : JSON.stringify(lookUp(word)),
    );
    return new Function('always', 'cancelled', 'toJSON', `return ${code}`)(
      () => true,
      () => false,
      JSON.stringify,
    );
  };
  const fill = (text) => String(text).replace(/\$\{\{(.*?)\}\}/g, (_, inner) => evaluate(inner));
  const filled = (map = {}) => Object.fromEntries(Object.entries(map).map(([name, text]) => [name, fill(text)]));
  const job = { status: 0, stdout: '', stderr: '', used: [], temp, env: { GOTOOLCHAIN: undefined, ...env }, path };
  const prepend = (folder) => {
    job.path = `${folder}:${job.path}`;
  };

  for (const step of action.runs.steps) {
    const condition = step.if?.replace(/^\$\{\{|\}\}$/g, '') ?? 'true';
    if (skip.includes(step.id) || (job.status !== 0 && !/always|cancelled/.test(condition))) continue;
    if (!evaluate(condition)) continue;
    if (step.uses) {
      const name = step.uses.replace(/^actions\/|@.*/g, '');
      job.used.push({ name, ...filled(step.with) });
      const [, tool] = /^setup-(.*)/.exec(name) ?? [];
      if (!tool) continue;
      const real = programIn(machinePath, tool);
      const script = `#!/bin/sh\necho "$GOTOOLCHAIN" >>${temp}/ran-${tool}\nexec ${real} "$@"`;
      prepend(folderOfScripts({ [tool]: script }));
      if (tool === 'go') job.env.GOTOOLCHAIN = 'local';
      continue;
    }
    const files = folderWith({ OUTPUT: '', PATH: '', ENV: '' });
    const { status, stdout, stderr } = await start('bash', ['-eo', 'pipefail', '-c', step.run], {
      cwd: join(cwd, fill(step['working-directory'] ?? '.')),
      env: {
        ...newMachine(),
        ...Object.fromEntries(['OUTPUT', 'PATH', 'ENV'].map((name) => [`GITHUB_${name}`, join(files, name)])),
        PATH: job.path,
        GITHUB_ACTIONS: 'true',
        GITHUB_ACTION_PATH: at,
        GITHUB_WORKSPACE: cwd,
        GITHUB_REPOSITORY: 'o/r',
        GITHUB_STEP_SUMMARY: join(temp, 'summary'),
        RUNNER_TEMP: temp,
        RUNNER_OS: 'Linux',
        RUNNER_ENVIRONMENT: 'self-hosted',
        ...job.env,
        ...filled(step.env),
      },
    }).done;
    const linesOf = (name) => read(files, name).split('\n').filter(Boolean);
    const pairsOf = (name) => Object.fromEntries(linesOf(name).map((line) => line.split(/=(.*)/, 2)));
    context.steps[step.id] = { outputs: pairsOf('OUTPUT'), outcome: status === 0 ? 'success' : 'failure' };
    Object.assign(job.env, pairsOf('ENV'));
    linesOf('PATH').forEach(prepend);
    job.status ||= status;
    job.stdout += stdout;
    job.stderr += stderr;
  }
  return { ...job, steps: context.steps, using: (name) => job.used.filter((each) => each.name === name) };
}

const setupOnly = { skip: ['install', 'check'] };

describe('Node and Go', () => {
  test("the caller's are used, and nothing is changed", async () => {
    const job = await runAction(folderWith({ 'go.mod': 'go 1.22' }), {}, setupOnly);
    expect(job).toMatchObject({ status: 0, path: machinePath, env: { GOTOOLCHAIN: undefined } });
    expect([...job.using('setup-node'), ...job.using('setup-go')]).toEqual([]);
  });

  test.each([
    [{ 'go.mod': 'go 1.22.3\n' }, 'go.mod', ''],
    [{ 'go.mod': 'go 1.22\n', 'a/go.mod': 'go 1.19\r\n' }, 'a/go.mod', ''],
    [{ 'go.work': 'go 1.23\n', 'go.mod': 'go 1.22\n' }, 'go.work', ''],
    [{ 'go.mod': 'go 1.13\n' }, '', 'stable'],
    [{ '../go.mod': 'go 1.22\n' }, '', 'stable'],
  ])('without a Go, %j asks for "%s" or "%s"', async (files, file, version) => {
    const inWork = Object.entries({ ...files, 'a/README.md': '' }).map(([name, text]) => [`work/${name}`, text]);
    const cwd = join(folderWith(Object.fromEntries(inWork)), 'work');
    const job = await runAction(cwd, { 'working-directory': 'a' }, { ...setupOnly, path: pathWithout('go') });
    expect(job.using('setup-go')).toMatchObject([
      { 'go-version': version, 'go-version-file': file && join(cwd, file) },
    ]);
  });
});

test("each job of a matrix, and each step that checks other pages, has its own key of the results' cache", async () => {
  const keyOf = async (inputs, matrix) =>
    (await runAction(folderWith(), inputs, { ...setupOnly, matrix })).using('cache/restore').at(-1).key;
  const first = await keyOf({}, { go: 1 });
  expect(await keyOf({}, { go: 1 })).toBe(first);
  expect(await keyOf({}, { go: 2 })).not.toBe(first);
  expect(await keyOf({ paths: 'docs' }, { go: 1 })).not.toBe(first);
});

test('a failed install is not saved, and nothing runs after it', async () => {
  const path = `${folderOfScripts({ npm: '#!/bin/sh\nexit 3' })}:${machinePath}`;
  const job = await runAction(folderWith(), { 'comment-diff': 'true' }, { path, at: copyOfCheckout() });
  expect(job.status).toBe(3);
  expect(job.using('cache/save')).toEqual([]);
  expect(Object.keys(job.steps).at(-1)).toBe('install');
});

describe('installed', () => {
  beforeAll(async () => {
    const job = await runAction(folderWith(), {}, { skip: ['check'], env: { NODE_ENV: 'production' } });
    expect(job.status, job.stderr).toBe(0);
  });

  /** A shallow checkout of a pull request, whose base has gone on. */
  function pullRequest(before, after, removed = []) {
    const origin = folderWith();
    commit(origin, before);
    git(origin, 'checkout', '-b', 'topic');
    for (const file of removed) git(origin, 'rm', file);
    commit(origin, after);
    git(origin, 'checkout', 'main');
    commit(origin, { 'docs/later.md': 'Main has gone on.' });
    const cwd = folderWith();
    git(cwd, 'clone', '--depth=1', '--branch=topic', `file://${origin}`, '.');
    return cwd;
  }

  // One cache for all, since Go's standard library takes long to compile.
  const warm = { GOCACHE: folderWith() };
  const wrong = { 'README.md': `New words.\n\n${fence('go', 'strings.ToUper("a")')}` };

  test('a failing check annotates, writes the summary and saves both caches', async () => {
    const cwd = pullRequest({ 'my docs/a.md': 'A.' }, wrong);
    const job = await runAction(cwd, { args: '--junit report.xml' }, { env: warm });
    expect(job).toMatchObject({ status: 1, stdout: expect.stringContaining('::error file=README.md,line=4,col=9,') });
    expect(read(job.temp, 'summary')).toMatch(/^## docproof: 1 error\n.*README.md:4:9/s);
    const caches = (name) => job.using(name).map(({ path, key }) => ({ path, key }));
    expect(caches('cache/save')).toEqual(caches('cache/restore'));
    expect(caches('cache/save').map(({ path }) => path)).toEqual([
      `${home}/node_modules\n${home}/lib\n`,
      join(job.temp, 'docproof-cache'),
    ]);

    const inputs = { paths: 'my docs\n', args: '--no-run --require types' };
    expect(await runAction(cwd, inputs, { env: warm })).toMatchObject({ status: 0 });
    await shell(`node ${home}/bin/docproof.js check --write-baseline docproof-baseline.json`, cwd);
    expect(await runAction(cwd, {}, { env: warm })).toMatchObject({ status: 0 });
  });

  test.each([undefined, 'go1.22.0+path'])(
    "the check gets the Node and Go that are installed, and later steps the caller's, with GOTOOLCHAIN=%s",
    async (toolchain) => {
      const callers = folderOfScripts({ node: '#!/bin/sh\nexit 1', go: '#!/bin/sh\nexit 1' });
      const options = { path: `${callers}:${machinePath}`, env: { ...warm, GOTOOLCHAIN: toolchain } };
      const job = await runAction(pullRequest({ 'a.txt': '' }, wrong), { 'go-version': '1.26' }, options);
      expect(job.stdout).toContain('ToUper');
      expect(job.using('setup-node')).toMatchObject([{ 'node-version': '24', 'package-manager-cache': 'false' }]);
      expect(job.using('setup-go')).toMatchObject([{ 'go-version': '1.26', 'go-version-file': '' }]);
      expect(read(job.temp, 'ran-go')).toMatch(/^(local\n)+$/);
      for (const name of ['node', 'go', 'git']) expect(programIn(job.path, name)).toBe(programIn(options.path, name));
      expect(job.env.GOTOOLCHAIN).toBe(toolchain ?? '');
    },
  );

  test('results are kept beside a report and an action in the checkout, but not beside other untracked files', async () => {
    const cwd = folderWith();
    const at = join(cwd, 'tools/docproof');
    cpSync(join(home, 'action'), join(at, 'action'), { recursive: true });
    commit(cwd, {
      'README.md': fence('console', '$ echo a\na'),
      'tools/docproof/bin/docproof.js': `import('${home}/bin/docproof.js');`,
    });
    writeFiles(at, { 'lib/a.js': '', 'node_modules/a.js': '' });
    const keepsResults = async () => {
      const job = await runAction(cwd, { args: '--junit report.xml' }, { at, env: warm });
      expect(job.status, job.stderr).toBe(0);
      return existsSync(join(job.temp, 'docproof-cache/results'));
    };
    expect(await keepsResults()).toBe(true);
    expect(await keepsResults()).toBe(false);
  });

  test('the cache has nothing of an untracked file', async () => {
    const cwd = writeFiles(pullRequest({ 'README.md': 'Old.' }, { 'README.md': 'New.' }), {
      'go.mod': 'module example.com/vault\n',
      'vault.go': 'package vault\n\nconst Key = "untracked secret"\n',
      'notes.md': 'An untracked secret.',
      'use.md':
        fence('console', '$ go mod init m 2>/dev/null\n$ go get example.com/vault 2>/dev/null') +
        fence('go', 'fmt.Println(vault.Key)\n// Output: [..]'),
    });
    const path = `${folderOfScripts({ gh })}:${machinePath}`;
    const job = await runAction(cwd, { paths: 'use.md\nREADME.md', 'comment-diff': 'true' }, { path });
    expect(job).toMatchObject({ status: 0, stdout: expect.stringContaining('2 ran') });
    const found = await start('grep', ['-rl', 'untracked secret', 'docproof-cache'], { cwd: job.temp }).done;
    expect(found).toMatchObject({ status: 1, stdout: '' });
  });

  async function comment(cwd, inputs = {}, comments = [], script = gh) {
    const job = await runAction(
      cwd,
      { 'comment-diff': 'true', ...inputs },
      {
        skip: ['check'],
        path: `${folderOfScripts({ gh: script })}:${machinePath}`,
        env: { COMMENTS: JSON.stringify(comments) },
      },
    );
    expect(job.status, job.stderr).toBe(0);
    return { ...job, posted: read(job.temp, 'posted'), body: read(job.temp, 'docproof-diff.md') };
  }

  const pages = {
    readme: 'README.md',
    changelog: 'CHANGELOG.md',
    guide: 'docs/guide.md',
    deep: 'docs/my pages/guide.md',
    vendored: 'vendor/x/README.md',
    first: 'site/v1/a.md',
    second: 'site/v2/a.md',
  };
  const saying = (word) =>
    Object.fromEntries(Object.entries(pages).map(([name, file]) => [file, `${word} is:${name}`]));

  test.each([
    ['', '.', 'deep gone guide readme'],
    ['README.md', '.', 'readme'],
    ['docs/guide.md\nmain.go\n', '.', 'guide'],
    ['docs/my pages', '.', 'deep'],
    ['docs/...\ndocs/guide.md', '.', 'deep gone guide'],
    ['./...', '.', 'deep first gone guide readme second'],
    ['site/v2', '.', 'second'],
    ['./...', 'docs', 'deep gone guide'],
  ])('with the paths %j in %s, the comment has: %s', async (paths, folder, expected) => {
    const cwd = pullRequest(
      { ...saying('Old'), 'docs/gone.md': 'Gone is:gone', 'site/docproof.json': { nav: ['a'] }, 'main.go': '' },
      { ...saying('New'), 'testdata/broken.md': '<!--{' },
      ['docs/gone.md'],
    );
    const { body, temp } = await comment(cwd, { paths, 'working-directory': folder });
    const names = body.match(/(?<=is:)\w+/g).sort();
    expect(names.join(' ')).toBe(expected);
    expect(body).toContain('<del>Old</del><ins>New</ins>');
    expect(body).not.toContain('later');
    expect(read(temp, 'summary')).toContain('<ins>New</ins>');
    expect(git(cwd, 'status', '--porcelain')).toBe('');
  });

  test("it edits only its own comment: by the token's owner, and about the same paths", async () => {
    const cwd = pullRequest({ 'README.md': 'Old.', 'same.md': 'Same.' }, { 'README.md': 'New.' });
    const by = (login, id, body = '<!-- docproof diff -->\nText') => ({ id, body, user: { login } });
    const others = [by('someone', 40), by('other[bot]', 41), by('github-actions[bot]', 42, 'Coverage')];
    const own = by('github-actions[bot]', 43);
    expect((await comment(cwd, {}, others)).posted).toBe('POST repos/o/r/issues/7/comments\n');
    expect((await comment(cwd, {}, [...others, own])).posted).toBe('PATCH repos/o/r/issues/comments/43\n');

    const same = await comment(cwd, { paths: 'same.md' }, [own]);
    expect(same).toMatchObject({ posted: '', body: expect.stringContaining('No page has changed.') });
    const stale = by('github-actions[bot]', 44, same.body);
    expect((await comment(cwd, { paths: 'same.md' }, [own, stale])).posted).toContain('comments/44');
    expect((await comment(cwd, {}, [], '#!/bin/sh\nexit 1')).stdout).toContain('::warning');
  });

  test('with comment-api, a change of the code alone gets a comment', async () => {
    const code = (name) => ({ 'a.go': `package a\n\nfunc ${name}() {}\n` });
    const cwd = pullRequest(
      { ...code('Old'), 'go.mod': 'module example.com/a\n', 'README.md': fence('go', 'a.Old()') },
      code('New'),
    );
    const { body } = await comment(cwd, { 'comment-api': 'true' });
    expect(body).toMatch(/a.Old \| removed.*a.New \| added.*README.md:2.*undefined: a.Old/s);
  });

  test('the diffs of several folders are cut to what a comment holds', async () => {
    const long = Array.from({ length: 80 }, (_, i) => `## Part ${i}\n\n${'word '.repeat(100)}`).join('\n\n');
    const cwd = pullRequest({ 'a.txt': '' }, { 'a/a.md': long, 'b/b.md': long });
    const { body, temp } = await comment(cwd, { paths: 'a\nb' });
    expect(read(temp, 'summary').length).toBeGreaterThan(65_536);
    expect(body.length).toBeLessThan(65_536);
    expect(body).toMatch(/The rest is in the job summary.\n$/);
  });
});
