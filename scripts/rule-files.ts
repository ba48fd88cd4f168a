import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import type { RuleInfo } from '../src/check/rules/rule.ts';
import { packagePath } from '../src/core/package.ts';

const marker = '<!-- The rest of this page is written from the rules by `npm run generate`. -->';

/** Gives each file that is made from the rules. The manual comes last, since it is made by loading the first two. */
export async function* generatedFiles(): AsyncGenerator<[path: string, text: string]> {
  yield ['src/check/rules/generated.ts', indexOfRules()];
  const described = execFileSync('go', ['run', '.', 'rules'], { cwd: packagePath('src/analyzer'), encoding: 'utf8' });
  yield ['src/check/rules/generated-go.json', `${JSON.stringify(JSON.parse(described), null, 2)}\n`];
  yield ['docs/rules.md', await manualPage()];
}

function indexOfRules(): string {
  const files = readdirSync(packagePath('src/check/rules/diagnostics')).sort();
  const nameOf = (file: string): string =>
    file.replace(/\.ts$/, '').replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
  return [
    '// Written by `npm run generate`, from the files in diagnostics/.',
    ...files.map((file) => `import { ${nameOf(file)} } from './diagnostics/${file}';`),
    "import type { Rule } from './rule.ts';",
    '',
    'export const rules: Rule[] = [',
    ...files.map((file) => `  ${nameOf(file)},`),
    '];',
    '',
  ].join('\n');
}

/** A rule's example as the file that a user would write. */
export function exampleOf({ name, example }: RuleInfo): { file: string; text: string } | undefined {
  const { file = `${name}.md`, text } = typeof example === 'string' ? { text: example } : (example ?? {});
  return text === undefined ? undefined : { file, text: `${text.replace(/^~~~/gm, '```').trim()}\n` };
}

function entryFor(rule: RuleInfo & { severity?: string }): string {
  const example = exampleOf(rule);
  const language = example?.file.endsWith('.go') ? 'go' : 'markdown';
  const shown = example ? [`\`\`\`\`${language} file=${example.file}\n${example.text}\`\`\`\``] : [];
  const severity = rule.severity === 'warning' ? ['It is a warning by default.'] : [];
  return [`### ${rule.name}`, [rule.doc.trim(), ...severity].join('\n'), ...shown].join('\n\n');
}

async function manualPage(): Promise<string> {
  const { typeRules, allRules } = await import('../src/check/rules/catalog.ts');
  const { suppressionRules } = await import('../src/check/rules/suppress.ts');
  const others = allRules.slice(typeRules.length);
  const sections: [title: string, introduction: string, rules: RuleInfo[]][] = [
    [
      'Go blocks',
      'The type checker reads these. [Fragments](fragments.md) says how.',
      typeRules.filter(({ reads }) => reads === 'code'),
    ],
    [
      'Prose and doc comments',
      '[A whole repository](repository.md) says what is read as a name, and which text is left alone.',
      typeRules.filter(({ reads }) => reads === 'prose'),
    ],
    [
      'Calls of go',
      'Nothing is run for these. They read any block, and inline code.',
      others.filter(({ check }) => check?.['go-call']),
    ],
    [
      'Compiling and running',
      'These need Go or the shell to follow the page.',
      others.filter(({ check }) => check && !check['go-call']),
    ],
    [
      'Rules that cannot be changed',
      'No setting or comment applies to these.',
      others.filter(({ isAlwaysOn }) => isAlwaysOn),
    ],
    [
      'Suppressions',
      `The first that applies is the one that is reported. Those that read prose know English, and \`announced-error\` also
Chinese; in any language, you can mark a block \`compile_fail\` or \`ignore\`. Those for commands apply only on
[pages without marks](tutorials.md) and leave the block unchecked, unless they say otherwise.`,
      suppressionRules,
    ],
  ];
  const [handwritten] = readFileSync(packagePath('docs/rules.md'), 'utf8').split(marker);
  const parts = sections.flatMap(([title, introduction, rules]) => [
    `## ${title}`,
    introduction,
    ...rules.map(entryFor),
  ]);
  return `${handwritten}${[marker, ...parts].join('\n\n')}\n`;
}
