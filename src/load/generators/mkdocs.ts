import { posix } from 'node:path';
import type { NavEntry } from '../config/schema.ts';
import { textAt, textsAt, valueAt } from './config-data.ts';
import type { SiteGenerator } from './types.ts';

const pythonFiles = ['*.py', 'requirements*.txt', 'pyproject.toml', '*.lock', 'Pipfile', '__pycache__'];

export const mkdocs: SiteGenerator = {
  name: 'MkDocs',
  files: ['mkdocs.yml', 'mkdocs.yaml'],
  read(file, load) {
    const own = load(file);
    const parent = textAt(own, 'INHERIT');
    const data = Object.assign({}, parent && load(parent), own);
    const content = textAt(data, 'docs_dir') ?? 'docs';
    const inContent = (path: string | undefined): string | undefined => path && posix.join(content, path);
    const [repository, edits] = [webUrl(textAt(data, 'repo_url')), textAt(data, 'edit_uri')];
    const snippets = [valueAt(data, 'markdown_extensions')].flat().map((each) => valueAt(each, 'pymdownx.snippets'));
    const nav = valueAt(data, 'nav');
    return {
      content: [content],
      title: textAt(data, 'site_name'),
      logo: inContent(textAt(data, 'theme', 'logo')),
      favicon: inContent(textAt(data, 'theme', 'favicon')),
      repository,
      editLink:
        webUrl(edits) ?? (repository && edits && `${repository.replace(/\/$/, '')}/${edits.replace(/^\//, '')}`),
      nav: Array.isArray(nav) ? entriesOf(nav, 0) : undefined,
      includeRoots: (textsAt(snippets.find(Boolean), 'base_path') ?? ['.']).map((path) =>
        path.replace('$config_dir', '.').replace('$docs_dir', content),
      ),
      ownFiles: [
        file,
        ...pythonFiles,
        textAt(data, 'theme', 'custom_dir') ?? 'overrides',
        textAt(data, 'site_dir') ?? 'site',
        ...(textsAt(data, 'hooks') ?? []),
      ],
    };
  },
};

const webUrl = (url: string | undefined): string | undefined => (/^https?:\/\//.test(url ?? '') ? url : undefined);

/** Limits the nesting of `nav`, because a YAML alias can contain itself. */
const deepestGroup = 10;

function entriesOf(items: unknown[], depth: number): NavEntry[] {
  return items.flatMap((item): NavEntry[] =>
    typeof item === 'string'
      ? [item]
      : Object.entries(item ?? {}).flatMap(([label, value]): NavEntry[] => {
          if (typeof value === 'string') return [{ label, link: value }];
          return Array.isArray(value) && depth < deepestGroup ? [{ label, items: entriesOf(value, depth + 1) }] : [];
        }),
  );
}
