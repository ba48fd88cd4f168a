import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { writeWithFolders } from '../../core/files.ts';
import { packagePath } from '../../core/package.ts';
import { paths } from '../model/urls.ts';
import type { PreparedBuild } from '../prepare-build.ts';
import type { View } from '../views/types.ts';
import { indexFileOf } from './site-map.ts';

export type Render = (view: View) => string;

/** The components as the package has them compiled, which need no Astro project. */
export async function loadRenderer(): Promise<Render> {
  return (await import(pathToFileURL(packagePath('lib/renderer.js')).href)).render;
}

/** Writes a site without an Astro project. */
export async function writeSite(root: string, { publication, search }: PreparedBuild): Promise<void> {
  const render = await loadRenderer();
  writeWithFolders(join(root, paths.notFound), render(publication.notFound()));
  for (const [path, view] of publication.documents) {
    writeWithFolders(join(root, indexFileOf(path)), render(view()));
    // Lets Pagefind be fed, and Ctrl-C be heard.
    await setImmediate();
  }
  for (const [path, content] of publication.files) writeWithFolders(join(root, path), content());
  for (const [path, content] of await search) writeWithFolders(join(root, path), content());
}
