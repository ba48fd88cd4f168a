import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { tryLibraryMutants } from '../support/library-mutants.ts';
import { checkJson } from '../support/project.ts';
import { wild } from './pages.ts';

const placesOf = (examples, root) =>
  examples.filter(({ status }) => status === 'failed').map(({ file, line }) => `${relative(root, file)}:${line}`);
const expected = (failures) =>
  Object.entries(failures)
    .flatMap(([file, lines]) => lines.map((line) => `${file}:${line}`))
    .sort();

// The blocks that fail, by the line where each opens. Each was read; the labels are model-labelled.
const libraries = [
  {
    name: 'lo',
    real: {
      'README.md': [
        694, 706, 901, 1512, 1535, 1617, 2259, 2420, 3095, 3107, 3163, 3348, 3520, 3551, 3687, 3994, 4016, 4032, 4071,
        4116, 4134, 4210, 4319, 4349, 4590, 4608, 4847, 4933, 4990, 5009,
      ],
    },
  },
  // Five of its blocks import modules that the site does not list, and four are shell.
  { name: 'cobra', share: 0.8, real: { 'completions/_index.md': [156, 173, 332, 405, 414], 'user_guide.md': [222] } },
  {
    name: 'urfave-cli',
    folder: 'v3',
    real: { 'examples/arguments/advanced.md': [124], 'examples/flags/basics.md': [215] },
  },
  {
    name: 'fiber',
    folder: 'version-v3.x',
    real: {
      'api/app.md': [792],
      'api/bind.md': [397, 967],
      'api/ctx.md': [
        136, 510, 771, 786, 1561, 1580, 1680, 1690, 1701, 1711, 1808, 1857, 1890, 2407, 2445, 2833, 3115, 3131, 3148,
      ],
      'api/hooks.md': [140, 205],
      'api/redirect.md': [25, 259, 294],
      'api/state.md': [608, 614],
      'extra/faq.md': [108],
      'guide/templates.md': [126, 172],
      'guide/utils.md': [19],
      'middleware/adaptor.md': [301],
      'middleware/cors.md': [315],
      'middleware/encryptcookie.md': [99],
      'middleware/keyauth.md': [267],
      'middleware/session.md': [85, 153, 230, 242, 259, 352],
      'whats_new.md': [397, 574, 839, 1706, 2969, 3053, 3069, 3257],
    },
    falseAlarms: { 'guide/templates.md': [68], 'middleware/csrf.md': [278] },
  },
];

describe.each(libraries)('$name', ({ name, folder = '.', share = 0.9, real, falseAlarms = {} }) => {
  const root = join(wild, name);
  let examples = [];
  beforeAll(async () => {
    ({ examples } = await checkJson([join(root, folder)]));
  });

  test('fails for its real mistakes, and most of its Go is proved beyond syntax', () => {
    expect(placesOf(examples, join(root, folder)).sort()).toEqual([...expected(real), ...expected(falseAlarms)].sort());
    const go = examples.filter(({ kind }) => kind === 'go' || kind === 'file');
    const isProved = ({ proof }) => proof && proof !== 'syntax';
    const proved = go.filter(isProved).length + expected(real).length;
    console.log(`${name}: ${proved} of ${go.length} Go blocks are proved beyond syntax, or fail for a real mistake`);
    expect(proved / go.length).toBeGreaterThan(share);
  });

  test('a misspelt call or a dropped argument is caught', async () => {
    const mutants = await tryLibraryMutants(root, [folder], examples, Number(process.env.MUTANTS ?? 40));
    const missed = mutants.filter(({ isCaught }) => !isCaught);
    console.log(
      `${name}: ${mutants.length - missed.length} of ${mutants.length} mutants caught; missed:`,
      missed.map(({ path, line, kind, was }) => `${path}:${line} ${kind} ${was.slice(0, 30)}`),
    );
    expect(missed.length / mutants.length).toBeLessThanOrEqual(0.15);
  });
});

test.each([
  {
    name: 'learn-go-with-tests',
    falseAlarms: { 'time.md': [910] },
    real: { 'anti-patterns.md': [53], 'why.md': [161] },
  },
  { name: 'build-web', falseAlarms: { 'zh/11.3.md': [50] }, real: { 'en/02.6.md': [291], 'zh/02.6.md': [292] } },
])('the book $name raises few false alarms', async ({ name, real, falseAlarms }) => {
  const { examples } = await checkJson([join(wild, name)]);
  expect(placesOf(examples, join(wild, name)).sort()).toEqual([...expected(real), ...expected(falseAlarms)].sort());
});
