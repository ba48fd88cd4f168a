import { readFileSync } from 'node:fs';
import type { ElementContent, Root } from 'hast';
import rehypeStringify from 'rehype-stringify';
import { unified } from 'unified';
import { bundle } from '../core/bundle.ts';
import type { Cache } from '../core/cache.ts';
import { packagePath } from '../core/package.ts';
import { escapeHtml } from '../core/text.ts';
import { element, mapElements } from '../core/tree.ts';
import { note } from '../diff/mark/marks.ts';
import type { NamedDiff } from '../diff/view/markdown.ts';
import { renderView, type ViewLabels } from '../diff/view/render-view.ts';

const stringify = (children: ElementContent[]): string =>
  unified()
    .use(rehypeStringify)
    .stringify({ type: 'root', children } as Root);

/** Renders a diff as one self-contained HTML file, with its styles and the script for its keyboard controls. */
export async function diffDocument(
  pages: NamedDiff[],
  labels: ViewLabels,
  isSingle: boolean,
  cache: Cache,
): Promise<string> {
  const { paths, files } = await bundle({ controls: 'src/diff/client/standalone.ts' }, cache, { splitting: false });
  const script = String(files.get(paths.controls)?.());
  const styles = [
    'site/styles/theme.css',
    'site/styles/prose.css',
    'site/styles/boxes.css',
    'diff/styles/marks.css',
    'diff/styles/view.css',
    'diff/styles/standalone.css',
  ];
  const views = pages.map(({ name, status, diff }, index) => {
    const view = renderView(diff, labels);
    if (isSingle) return view;
    // Several pages share one document, so each needs ids of its own.
    const own = mapElements(view, (copy) => {
      const { id, href, name: group } = copy.properties;
      if (id) copy.properties.id = `p${index}-${id}`;
      if (String(href).startsWith('#')) copy.properties.href = `#p${index}-${String(href).slice(1)}`;
      if (group === 'diff-layout') copy.properties.name = `diff-layout-${index}`;
      return copy;
    });
    return element('section', {}, [note('diff-name', `${name} (${status})`, 'p'), own]);
  });
  const title = escapeHtml(`${labels.old} → ${labels.now}`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${styles.map((path) => readFileSync(packagePath(`src/${path}`), 'utf8')).join('')}</style>
</head>
<body>
<header>${title}</header>
<main>${stringify(views.length > 0 ? views : [note('diff-name', 'No changes.', 'p')])}</main>
<script type="module">${script}</script>
</body>
</html>
`;
}
