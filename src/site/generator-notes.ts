import { resolve } from 'node:path';
import { displayPath, isWithin } from '../core/files.ts';
import { configName } from '../load/config/read-config.ts';
import type { NavEntry } from '../load/config/schema.ts';
import { staticFoldersOf } from '../load/files/static-files.ts';
import { contentOf } from '../load/generators/find.ts';
import type { Site } from '../load/types.ts';
import type { NavNode } from './model/nav-node.ts';
import { summaryOf } from './model/summary.ts';
import type { Services } from './views/services.ts';

/** With more pages than this, the suggested `nav` lists folders instead of pages. */
const mostPagesListed = 60;

/**
 * Warns if the content directory is another generator's whole project. It is printed first, since it explains later
 * warnings.
 */
export function folderNotes({ generatorConfig, dir }: Site): string[] {
  const content = generatorConfig && contentOf(generatorConfig);
  if (!generatorConfig || !content || content === dir || !isWithin(dir, content)) return [];
  const gain = generatorConfig.settings.nav ? 'URLs and its nav' : 'URLs';
  return [
    `${displayPath(generatorConfig.file)} has its pages in ${displayPath(content)}. Name that folder for its ${gain}.`,
  ];
}

/**
 * Returns notes on a static folder that is published by default, and on a generator's configuration that could not be
 * read.
 */
export function generatorNotes({ site, statics, navigator }: Services): string[] {
  const { generatorConfig, config, dir } = site;
  const notes: string[] = [];
  if (statics.size > 0 && !config.static) {
    const served = staticFoldersOf(site).map((path) => displayPath(resolve(dir, path)));
    notes.push(`${served} is served at the site's root. "static": false in docproof.json ends that.`);
  }
  if (
    generatorConfig?.generator.isProgram &&
    !config.nav &&
    !summaryOf(site.latest) &&
    folderNotes(site).length === 0
  ) {
    const { nodes, pages } = navigator.of(site.latest);
    const entries = nodes.flatMap((node) => entriesFor(node, pages.length > mostPagesListed));
    const nav = `  "nav": [\n${entries.map((entry) => `    ${JSON.stringify(entry)}`).join(',\n')}\n  ]`;
    const unread = `${displayPath(generatorConfig.file)} is a program and is not run, so its title, logo and sidebar were not read.`;
    notes.push(`${unread} Here is a start for ${displayPath(resolve(dir, configName))}:\n${nav}`);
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
