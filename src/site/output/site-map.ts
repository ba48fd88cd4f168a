import type { OutputFiles } from '../../core/output.ts';
import { errorAt, type Problem, startOf } from '../../core/problem.ts';
import { joinPath } from '../../versions/paths.ts';
import type { SourceFile } from '../../versions/types.ts';
import { paths } from '../model/urls.ts';
import type { View } from '../views/types.ts';

/** Hands out the site's URLs, and notices when two things want the same one. */
export class SiteMap {
  /** What Astro renders, by the path of its folder. */
  readonly documents = new Map<string, () => View>();
  readonly files: OutputFiles = new Map();
  readonly problems: Problem[] = [];
  /** By output file: the source, or nothing for the site's own views. */
  readonly #owners = new Map<string, SourceFile | undefined>();

  addDocument(path: string, view: () => View, source?: SourceFile): void {
    if (this.#claim(indexFileOf(path), path, source)) this.documents.set(path, view);
  }

  addPageFile(path: string, content: () => string, source?: SourceFile): void {
    if (this.#claim(indexFileOf(path), path, source)) this.files.set(indexFileOf(path), content);
  }

  addFile(path: string, content: () => Uint8Array, source: SourceFile): void {
    if (this.#claim(path, path, source)) this.files.set(path, content);
  }

  /** Whether a path is free for what gives way to anything else: a redirect, a list of contents. */
  isFree(path: string): boolean {
    return !this.#owners.has(indexFileOf(path)) && !this.#owners.has(path) && path !== paths.notFound;
  }

  isOwnView(path: string): boolean {
    return this.#owners.has(indexFileOf(path)) && this.#owners.get(indexFileOf(path)) === undefined;
  }

  /** A page is a folder, so a file of the same name cannot stand beside it. */
  #claim(file: string, path: string, source: SourceFile | undefined): boolean {
    const rival = [file, path].find((name) => this.#owners.has(name));
    if (rival === undefined) {
      this.#owners.set(file, source);
      return true;
    }
    const other = this.#owners.get(rival);
    const blamed = source ?? other;
    if (blamed && source !== other) {
      const names =
        source && other ? `${source.label} and ${other.label}` : `${blamed.label} and a view of the site's own`;
      this.problems.push(
        errorAt(
          startOf(blamed.label),
          `${names} both claim the URL /${path}`,
          'Rename the file, or give the page another "Path".',
        ),
      );
    }
    return false;
  }
}

/** The file that a static host serves for a page's path. */
export function indexFileOf(path: string): string {
  return joinPath(path, 'index.html');
}
