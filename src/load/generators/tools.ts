import { textAt } from './data.ts';
import { hugo } from './hugo.ts';
import { mkdocs } from './mkdocs.ts';
import type { Reading, Tool } from './types.ts';

const nodeFiles = [
  'package.json',
  'package-lock.json',
  '{yarn,bun}.lock*',
  'pnpm-*.yaml',
  'tsconfig*.json',
  '*.config.{js,cjs,mjs,ts,mts}',
];

/**
 * Describes a generator whose configuration is JavaScript. That is never run, so only the default folders are known.
 */
function program(name: string, stems: string[], { ownFiles, ...reading }: Reading): Tool {
  const files = stems.flatMap((stem) => ['js', 'ts', 'mjs', 'mts', 'cjs'].map((ending) => `${stem}.${ending}`));
  return {
    name,
    files,
    isProgram: true,
    read: () => ({ includeRoots: ['.'], ...reading, ownFiles: [...nodeFiles, ...ownFiles] }),
  };
}

const jekyll: Tool = {
  name: 'Jekyll or Hexo',
  files: ['_config.yml'],
  read(file, load) {
    const data = load(file);
    return {
      content: [textAt(data, 'source') ?? textAt(data, 'source_dir') ?? '.'],
      title: textAt(data, 'title'),
      logo: textAt(data, 'logo'),
      ownFiles: [file, 'Gemfile*', '_{layouts,includes,sass,site,plugins,data}', 'scaffolds'],
    };
  },
};

export const tools: Tool[] = [
  mkdocs,
  hugo,
  program('Docusaurus', ['docusaurus.config'], {
    content: ['docs', 'versioned_docs', '../docs'],
    static: ['static'],
    ownFiles: [
      'sidebars*',
      'versions.json',
      'versioned_sidebars',
      'build',
      'src/**/*.{js,jsx,ts,tsx,css}',
      '**/_category_.*',
    ],
  }),
  program('VitePress', ['.vitepress/config', '.vitepress/config/index'], {
    content: ['.'],
    static: ['public', 'src/public', 'docs/public'],
    ownFiles: ['**/*.vue', '**/*.data.{js,ts,mts}'],
  }),
  program('VuePress', ['.vuepress/config'], { content: ['.'], static: ['.vuepress/public'], ownFiles: [] }),
  program('Starlight', ['astro.config'], {
    content: ['src/content/docs'],
    static: ['public'],
    hasWholeSlugs: true,
    ownFiles: [],
  }),
  jekyll,
];
