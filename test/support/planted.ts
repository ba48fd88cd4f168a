import { randomFrom } from '../../bench/seeded-site.ts';
import { checkJson, fence, folderWith } from './project.ts';

const library = {
  'go.mod': 'module example.com/loom\n\ngo 1.19\n',
  'loom.go': `package loom

type Frame struct{ Width int }

func Prepare(width int) *Frame { return &Frame{width} }

func (f *Frame) Weave(rows int) int { return rows }
`,
};

const uses = ['loom.Prepare(1)', 'loom.Prepare(1).Weave(2)', 'loom.Frame{Width: 1}'];
const file = (name, body) => `package ${name}\n\nimport (\n\t"fmt"\n\n\t"example.com/loom"\n)\n\n${body}`;
const main = (lines, end = '') => file('main', `func main() {\n${lines}${end}\n}`);

/** Each takes some statements. */
const kinds = {
  statements: (lines) => fence('go', lines),
  'a function': (lines) => fence('go', `func work() {\n${lines}\n}`),
  'an elided function': (lines) => fence('go', `func work() {\n...\n${lines}\n...\n}`),
  'case clauses': (lines) => fence('go', `case 1:\n${lines}`),
  'a fragment with output': (lines) => fence('go', `${lines}\n// Output: 2`),
  'a fragment without a language': (lines) => fence('', `rows := 2\n${lines}\nfmt.Println(rows)`),
  'an indented block': (lines) => `${main(lines).replace(/^/gm, '    ')}\n\n`,
  'a program': (lines) => fence('go', main(lines)),
  'a program not to run': (lines) => fence('go no_run', main(lines, '\n// Output: 2')),
  'a package': (lines) => fence('go title="cloth.go"', file('cloth', `func work() {\n${lines}\n}`)),
  'a test': (lines) => fence('go', file('cloth', `func Example() {\n${lines}\n}`)),
  'a marked file': (lines) => fence('go file=main.go', main(lines)),
  'a file that the prose names': (lines) => fence('go title="main.go"', main(lines)) + fence('', '$ go mod init cloth'),
  'a replaced file': (lines) => fence('go file=main.go', main(lines)) + fence('go file=main.go', 'package main'),
};

/**
 * Plants a misspelt name of the project in `amount` pages, of every kind of block in turn, between sentences and beside
 * a comment that are drawn from those given. Tells what became of each.
 */
export async function plantMisspellings({ sentences, comments }, amount) {
  const random = randomFrom(1);
  const pick = (items) => items[random(items.length)];
  const pages = Array.from({ length: amount }, (_, index) => {
    const [kind, make] = Object.entries(kinds)[index % Object.keys(kinds).length];
    const use = pick(uses);
    const name = pick(use.match(/[A-Z]\w+/g));
    const statement = `fmt.Println(${use.replace(name, name.replace(/(.)(.)$/, '$2$1'))})`;
    const comment = `// ${pick(comments)}`;
    const lines = pick([`${comment}\n${statement}`, `${statement} ${comment}`]);
    return { kind, path: `docs/${index}/page.md`, text: `${pick(sentences)}\n\n${make(lines)}${pick(sentences)}\n` };
  });
  const cwd = folderWith({
    ...library,
    ...Object.fromEntries(pages.map(({ path, text }) => [path, text])),
    'docs/docproof.json': {},
  });
  const { examples } = await checkJson(['docs'], { cwd });
  return pages.map((page) => ({ ...page, status: examples.find(({ file }) => file === page.path)?.status }));
}
