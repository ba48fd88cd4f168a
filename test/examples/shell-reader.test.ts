import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandsIn, completenessOf, parseShell, startsJob } from '../../src/examples/shell/syntax.ts';
import { expandCommand } from '../../src/examples/shell/words.ts';
import { emptyWorkspace } from '../../src/examples/workspace.ts';

const word = fc.constantFrom(
  'a',
  '-x',
  "'b c'",
  '"d $V e"',
  'f\\ g',
  '"h\\"i"',
  '$V',
  `\${V}j`,
  'k\'l\'"m"',
  "'#'",
  'n#o',
  "$'p\\tq'",
  '"<<r"',
  "'s\nt'",
  '"u\nv"',
  '~/w',
  "'~'",
);
const simple = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => `echo ${words.join(' ')}`);
const { script } = fc.letrec((tie) => ({
  script: fc.oneof(
    { maxDepth: 3 },
    simple,
    fc
      .tuple(
        simple,
        fc.constantFrom(' |\n', ' &&\n', ' || ', ' | # why\n', '; ', ' \\\n && ', ' &&\n\n'),
        tie('script'),
      )
      .map((parts) => parts.join('')),
    fc
      .tuple(
        fc.constantFrom(
          ['for i in 1 2\ndo\n', '\ndone'],
          ['if true; then\n', '\nelse\n:\nfi'],
          ['while false; do ', '\ndone'],
          ['case a in\na)\n', '\n;;\nesac'],
          ['(\n', '\n)'],
          ['{\n', '\n}'],
          ['f() {\n', '\n}'],
          ['echo "$(\n', '\n)"'],
          ["cat <<'E' &&\nit's\nE\n", ''],
          ['cat <<-E |\n\t$V "\n\tE\n', ''],
          ['x=(1\n2) && ', ''],
        ),
        tie('script'),
      )
      .map(([[open, close], inner]) => open + inner + close),
  ),
}));

/** One bash judges them all: starting it for each would take most of the time. */
function acceptedByBash(scripts) {
  const loop = 'while IFS= read -r -d "" s; do [ -z "$(bash -n <<<"$s" 2>&1)" ] && echo yes || echo no; done';
  const { stdout } = spawnSync('bash', ['-c', loop], {
    input: scripts.map((each) => `${each}\0`).join(''),
    encoding: 'utf8',
  });
  return stdout
    .trim()
    .split('\n')
    .map((answer) => answer === 'yes');
}

test('a command is complete at just the lines where bash -n finds it so, and open before', () => {
  const beginnings = fc
    .sample(script, { seed: 1, numRuns: 120 })
    .flatMap((text) => text.split('\n').map((_, index, lines) => lines.slice(0, index + 1).join('\n')));
  const distinct = [...new Set(beginnings)];
  const accepted = acceptedByBash(distinct);
  expect(new Set(accepted).size).toBe(2);
  // At the end of a file bash drops a last backslash; at a prompt it asks for more.
  const expected = distinct.map((text, index) => [text, accepted[index] && !text.endsWith('\\') ? 'complete' : 'open']);
  expect(distinct.map((text) => [text, completenessOf(text)])).toEqual(expected);
});

test('what no further line could fix is wrong, not open', () => {
  const scripts = ['echo )', 'a | | b', 'fi', 'echo <name>', 'echo a; }', '&& a', 'a ;; b'];
  expect(acceptedByBash(scripts)).toEqual(scripts.map(() => false));
  expect(scripts.map(completenessOf)).toEqual(scripts.map(() => 'wrong'));
});

test('words expand as bash expands them', () => {
  const lists = fc
    .sample(fc.array(word, { minLength: 1, maxLength: 4 }), { seed: 2, numRuns: 150 })
    .map((words) => words.join(' '));
  const input = lists.map((list) => `printf '%s\\1' ${list}; printf '\\0'`).join('\n');
  const { stdout } = spawnSync('bash', [], { input, encoding: 'utf8', env: { V: 'value', HOME: '/home/user' } });
  const ours = lists.map((list) =>
    expandCommand(parseShell(`x ${list}`).commands[0].command, emptyWorkspace({ V: 'value' })).words.slice(1),
  );
  expect(ours).toEqual(
    stdout
      .split('\0')
      .slice(0, -1)
      .map((line) => line.split('\x01').slice(0, -1)),
  );
});

test.each([
  ['a &', true],
  ['(a &)', true],
  ['a & b', true],
  ['a & wait', false],
  ['wait; a &', true],
  ['a && b 2>&1 &>f', false],
  ['echo "&" \\& $((1&2)) # &', false],
  ['cat <<E\na &\nE', false],
])('whether %j starts a job', (text, expected) => {
  expect(startsJob(text)).toBe(expected);
});

test('finds commands wherever they are nested, and not in text', () => {
  expect(commandsIn('X=1 go "run" . | (echo "git log" $(pwd))')).toEqual([
    ['go', 'run', '.'],
    ['echo', 'git log', '$(pwd)'],
    ['pwd'],
  ]);
});
