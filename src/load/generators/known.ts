import { textAt } from './config-data.ts';
import { hugo } from './hugo.ts';
import { mkdocs } from './mkdocs.ts';
import type { GeneratorSettings, SiteGenerator } from './types.ts';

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
function scriptedGenerator(name: string, stems: string[], { ownFiles, ...settings }: GeneratorSettings): SiteGenerator {
  const files = stems.flatMap((stem) => ['js', 'ts', 'mjs', 'mts', 'cjs'].map((ending) => `${stem}.${ending}`));
  return {
    name,
    files,
    isProgram: true,
    read: () => ({ includeRoots: ['.'], ...settings, ownFiles: [...nodeFiles, ...ownFiles] }),
  };
}

const jekyll: SiteGenerator = {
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

export const generators: SiteGenerator[] = [
  mkdocs,
  hugo,
  scriptedGenerator('Docusaurus', ['docusaurus.config'], {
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
  scriptedGenerator('VitePress', ['.vitepress/config', '.vitepress/config/index'], {
    content: ['.'],
    static: ['public', 'src/public', 'docs/public'],
    ownFiles: ['**/*.vue', '**/*.data.{js,ts,mts}'],
  }),
  scriptedGenerator('VuePress', ['.vuepress/config'], { content: ['.'], static: ['.vuepress/public'], ownFiles: [] }),
  scriptedGenerator('Starlight', ['astro.config'], {
    content: ['src/content/docs'],
    static: ['public'],
    hasWholeSlugs: true,
    ownFiles: [],
  }),
  jekyll,
];
