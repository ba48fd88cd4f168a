import { textAt, textsAt, valueAt } from './config-data.ts';
import type { SiteGenerator } from './types.ts';

export const hugo: SiteGenerator = {
  name: 'Hugo',
  files: ['hugo', 'config', 'config/_default/hugo', 'config/_default/config'].flatMap((stem) =>
    ['toml', 'yaml', 'yml', 'json'].map((ending) => `${stem}.${ending}`),
  ),
  read(file, load) {
    const data = load(file);
    // Any program may have a config.yaml.
    const isHugos = ['baseURL', 'contentDir', 'languageCode', 'theme'].some((key) => valueAt(data, key) !== undefined);
    if (!isHugos && !/hugo|_default/.test(file)) return undefined;
    const language = valueAt(data, 'languages', textAt(data, 'defaultContentLanguage') ?? 'en');
    const mounts = [valueAt(data, 'module', 'mounts')].flat();
    const mounted = (target: string): string[] | undefined =>
      textsAt(mounts.filter((mount) => textAt(mount, 'target') === target).map((mount) => textAt(mount, 'source')));
    const content = textAt(language, 'contentDir') ?? textAt(data, 'contentDir');
    return {
      content: [content ?? mounted('content')?.[0] ?? 'content', 'content'],
      title: textAt(language, 'title') ?? textAt(data, 'title'),
      static: textsAt(data, 'staticDir') ?? mounted('static') ?? ['static'],
      includeRoots: ['.', 'assets', 'static'],
      ownFiles: [
        file,
        'config',
        'layouts',
        'themes',
        'archetypes',
        'i18n',
        'resources',
        'go.{mod,sum}',
        textAt(data, 'publishDir') ?? 'public',
      ],
    };
  },
};
