import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { randomFrom } from '../../bench/seeded-site.ts';
import { filesBelow } from '../../src/core/files.ts';
import { commit, fence, header, read, transcript, writeFiles } from './project.ts';

const versions = ['v1', 'v2', 'v3'];
const names = ['index', 'a', 'b', 'c', 'guide/index', 'guide/d', 'guide/e', 'guide/01-f', 'README', '404'];
const words = 'build vet test module package import export channel'.split(' ');

/** A small site that has something of everything, and seeded edits of it. Each edit says what it did. */
export function editedSite(cwd, seed) {
  const random = randomFrom(seed);
  const pick = (list) => list[random(list.length)];
  const sometimes = (odds, value) => (random(odds) === 0 ? value : undefined);
  const sentence = () => `${Array.from({ length: 6 }, () => pick(words)).join(' ')}.`;
  const link = () =>
    `[${pick(words)}](${pick(['/', '', '../', '/v1/', '/history/'])}${pick([...names, 'old', 'n', 'n.txt'])}${pick(['', '.md', '#vet'])})`;
  const block = () =>
    pick([
      () => `${sentence()}\n\n`,
      () => `## ${pick(words)}\n\n`,
      () => `${link()}\n\n`,
      () => `[Next](${pick(names)}.md)\n\n`,
      () => '![x](/pic.svg)\n\n',
      () => '{{file "n.txt"}}\n\n',
      () => transcript(`$ echo vet\n${pick(['vet', 'test'])}`),
      () => fence('text file=note.txt', pick(words)),
    ])();
  const fields = () => ({
    Template: true,
    Title: sometimes(2, pick(words)),
    Summary: sometimes(4, sentence()),
    sidebar_label: sometimes(5, pick(words)),
    sidebar_position: sometimes(5, random(3)),
    Check: sometimes(8, false),
    Aliases: sometimes(12, ['/old']),
    Redirect: sometimes(20, '/a'),
    After: sometimes(20, '/a'),
  });
  const page = () => header(fields()) + Array.from({ length: 1 + random(4) }, block).join('');
  const pages = (folder = 'content') =>
    filesBelow(join(cwd, folder)).flatMap((path) => (path.endsWith('.md') ? `${folder}/${path}` : []));
  const newPath = () => `content/${pick([...versions, ...versions, '.'])}/${pick(names)}.md`;
  const write = (path, content) => {
    writeFiles(cwd, { [path]: content });
    return path;
  };
  const rewrite = (change, path = pick(pages())) => write(path, change(read(cwd, path)));
  const config = () => ({
    title: sometimes(2, pick(words)),
    latest: sometimes(3, pick(versions)),
    site: sometimes(3, 'https://example.com'),
    linkFallback: sometimes(3, 'https://go.dev'),
    nav: sometimes(3, [pick(names), { label: pick(words), items: ['guide'] }]),
    versions: versions.map((id, index) => ({
      id,
      label: sometimes(4, `${id} ${pick(words)}`),
      extends: sometimes(2, versions[index - 1]),
    })),
    translations: random(3) > 0 ? [{ lang: 'zh', dir: '../zh' }] : undefined,
  });
  const translate = () => {
    const path = pick(pages()).replace('content/', 'zh/');
    return write(
      path,
      `${header({ TranslatedFrom: sometimes(2, pick(versions)) })}## ${pick(words)}\n\n中文 ${sentence()}\n`,
    );
  };

  let commits = 0;
  const edits = {
    'add to': () => rewrite((text) => text + block()),
    'change the header of': () => rewrite((text) => text.replace(/.*\n/, header(fields()))),
    write: () => write(newPath(), page()),
    copy: () => write(newPath(), read(cwd, pick(pages()))),
    rename() {
      const [from, to] = [pick(pages()), newPath()];
      mkdirSync(dirname(join(cwd, to)), { recursive: true });
      renameSync(join(cwd, from), join(cwd, to));
      return `${from} to ${to}`;
    },
    remove() {
      const path = pick([...pages(), ...pages('zh'), `content/${pick(versions)}/pic.svg`]);
      if (existsSync(join(cwd, path))) rmSync(join(cwd, path));
      return path;
    },
    'change the include': () => write(`content/${pick(versions)}/n.txt`, sentence()),
    'change the image': () => write(`content/${pick([...versions, '.'])}/pic.svg`, `<svg id="${pick(words)}"/>`),
    'change the config'() {
      const key = pick(Object.keys(config()));
      return read(
        cwd,
        write('content/docproof.json', { ...JSON.parse(read(cwd, 'content/docproof.json')), [key]: config()[key] }),
      );
    },
    'name the site': () =>
      write('content/docproof.json', { ...JSON.parse(read(cwd, 'content/docproof.json')), title: sentence() }),
    'put beside the versions': () =>
      write(`content/${pick([...names, 'n'])}.md`, pick([page(), header({ Redirect: '/v1/b' })])),
    commit: () => commit(cwd, { '.gitignore': 'dist\nwarm\ncold*', 'stamp.txt': `${commits++}` }),
    'list the contents in': () =>
      write(`content/${pick(versions)}/SUMMARY.md`, `- ${link()}\n- [x](${pick(names)}.md)\n`),
    translate,
  };

  const first = names.slice(0, 7).map((name) => [name, page()]);
  for (const version of versions) {
    for (const [name, text] of first) write(`content/${version}/${name}.md`, text);
    write(`content/${version}/n.txt`, 'one');
    write(`content/${version}/pic.svg`, '<svg/>');
  }
  write('content/docproof.json', config());
  for (let count = 0; count < 3; count++) translate();
  const apply = (name) => `${name} ${edits[name]()}`;
  return { pick, kinds: Object.keys(edits), apply };
}
