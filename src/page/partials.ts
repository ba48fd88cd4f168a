import { posix } from 'node:path';
import type { ElementContent, Root } from 'hast';
import type { VFile } from 'vfile';
import { warn } from '../../plugins/warn.ts';
import { messageOf } from '../core/diagnostic.ts';
import { rewriteUrls } from '../core/element-urls.ts';
import { elementsIn } from '../core/tree.ts';
import { isExternalUrl } from '../core/url.ts';
import type { Page } from './types.ts';
import { visibleTree } from './visible.ts';

/**
 * Inlines each Markdown file that an MDX page imports, and returns their paths. Their code is checked in their own
 * page, so it does not count as blocks of this one.
 */
export async function fillPartials(
  tree: Root,
  file: VFile,
  read: (path: string) => Promise<Page | undefined>,
): Promise<string[]> {
  const paths: string[] = [];
  for (const placeholder of elementsIn(tree).filter(({ properties }) => properties.dataPartial)) {
    const given = String(placeholder.properties.dataPartial);
    const path = posix.join(posix.dirname(file.path), given);
    placeholder.properties = {};
    const partial = await read(path).catch((error: unknown) => messageOf(error).split('\n')[0]);
    if (typeof partial !== 'object') {
      const help = 'Import a page of the same version that does not import this one.';
      warn(file, placeholder, `${given} cannot be shown here${partial ? `: ${partial}` : ''}`, help);
      continue;
    }
    paths.push(path);
    placeholder.children = visibleTree(partial).children as ElementContent[];
    for (const node of elementsIn(placeholder)) {
      delete node.properties.dataBlock;
      node.position = placeholder.position;
      rewriteUrls(node, (url) =>
        isExternalUrl(url) || /^[/#]/.test(url) ? url : posix.join(posix.dirname(given), url),
      );
    }
  }
  return paths;
}
