import { expect, test } from 'vitest';
import { checkJson, docproof, fence, folderWith, header } from '../support/project.ts';

const program = (text) => `package main\n\nimport "fmt"\n\nfunc main() {\n\tfmt.Println(greeting(), "${text}")\n}`;
const helper = 'package main\n\nfunc greeting() string { return "Hello," }';
const page = (prose, { text = 'world', output = text, comment = 'does not compile' } = {}) =>
  [
    fence('', '$ go mod init example.com/hi 2>/dev/null'),
    fence('', helper),
    fence('', program(text)),
    fence('', '$ go run .'),
    fence('', `Hello, ${output}`),
    fence('go', `var n int = "one" // ${comment}`),
  ]
    .map((block, index) => `${prose[index]}\n\n${block}`)
    .join('');
const english = [
  'Make a module:',
  'Create a file named greet.go:',
  'Create a file named hello.go:',
  'Run it:',
  'It prints:',
  'Types are strict.',
];
const korean = [
  '모듈을 만듭니다.',
  '첫 파일입니다.',
  '둘째 파일입니다.',
  '실행합니다.',
  '결과입니다.',
  '타입은 엄격합니다.',
];
const comment = '컴파일되지 않습니다';

const cwd = folderWith({
  'en/docproof.json': { translations: [{ lang: 'ko', dir: '../ko' }] },
  ...Object.fromEntries(['same', 'own', 'wrong', 'untranslated'].map((name) => [`en/${name}.md`, page(english)])),
  'en/off.md': header({ Check: false }) + fence('console', '$ false'),
  'ko/off.md': fence('', '$ false'),
  'ko/same.md': page(korean),
  'ko/own.md': page(korean, { text: '세계', comment }),
  'ko/wrong.md': page(korean, { text: '세계', output: 'world' }),
});
const { examples, stderr } = await checkJson(['en', '--no-cache'], { cwd });
const verdicts = (file) =>
  examples.filter((each) => each.file === file).map(({ kind, status, proof }) => `${kind} ${status} ${proof}`);

test('an unmarked translation is checked as its source is, on its own code and output', () => {
  expect(verdicts('en/same.md').slice(1, 4)).toEqual([
    'file passed compiled',
    'file passed compiled',
    'transcript passed ran',
  ]);
  expect(verdicts('ko/same.md')).toEqual(verdicts('en/same.md'));
  expect(verdicts('ko/own.md')).toEqual(verdicts('en/same.md'));
  const failed = examples.filter(({ status }) => status === 'failed');
  expect(failed).toMatchObject([{ file: 'ko/wrong.md', message: expect.stringContaining('Hello, 세계') }]);
});

test("the source's header counts, and an untranslated page is listed once", () => {
  expect(verdicts('ko/off.md')).toEqual(['transcript skipped null']);
  expect(verdicts('en/untranslated.md')).toEqual(verdicts('en/same.md'));
});

test('identical examples run once', () => {
  expect(stderr.match(/^\[\d+\/\d+\]/gm)).toHaveLength(3);
});

test('a translated file that is named alone is still read with its source', async () => {
  const { stdout } = await docproof(['check', 'ko/own.md', '--plan'], { cwd });
  expect(stdout).toContain('the prose names greet.go');
  expect(stdout).not.toContain('en/own.md');
});
