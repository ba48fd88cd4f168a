import { resolve } from 'node:path';
import { displayPath, isWithin } from '../core/files.ts';
import type { NavEntry } from '../versions/config-schema.ts';
import { contentOf } from '../versions/setup/find.ts';
import { staticFoldersOf } from '../versions/static-files.ts';
import type { NavNode } from './model/nav-node.ts';
import { summaryOf } from './model/summary.ts';
import type { Services } from './views/services.ts';

/** Past this many pages, the nav that is offered names folders. */
const mostPagesListed = 60;

/** Says what is published that nobody has named, and what of another tool's set-up was not followed. */
export function setupNotes({ site, statics, navigator }: Services): string[] {
  const { setup, config, dir } = site;
  const served = staticFoldersOf(site).map((path) => displayPath(resolve(dir, path)));
  const notes =
    statics.size > 0 && !config.static
      ? [`${served} is served at the site's root. "static": false in docproof.json ends that.`]
      : [];
  if (!setup) return notes;
  const [file, content] = [displayPath(setup.file), contentOf(setup)];
  if (content !== dir && isWithin(dir, content)) {
    notes.push(
      `${file} has its pages in ${displayPath(content)}. Name that folder for its URLs${setup.reading.nav ? ' and its nav' : ''}.`,
    );
  } else if (setup.tool.isProgram && !config.nav && !summaryOf(site.latest)) {
    const { nodes, pages } = navigator.of(site.latest);
    const lines = nodes
      .flatMap((node) => entriesFor(node, pages.length > mostPagesListed))
      .map((entry) => `    ${JSON.stringify(entry)}`);
    notes.push(
      `${file} is a program and is not run, so its title, logo and sidebar were not read. Here is a start for ${displayPath(resolve(dir, 'docproof.json'))}:\n  "nav": [\n${lines.join(',\n')}\n  ]`,
    );
  }
  return notes;
}

function entriesFor({ label, page, children }: NavNode, isBrief: boolean): NavEntry[] {
  const own = page?.path ? [page.path] : [];
  if (children.length === 0) return own;
  const folder = children.find((child) => child.page)?.page?.source.path.split('/')[0];
  if (isBrief && folder) return [{ label, link: folder }];
  return [{ label, items: [...own, ...children.flatMap((child) => entriesFor(child, false))] }];
}
