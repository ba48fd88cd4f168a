import { type Diagnostic, errorAt, startOf, warningAt } from '../../core/diagnostic.ts';
import type { Output, OutputFiles } from '../../core/output.ts';
import type { SourceFile } from '../../load/files/source-file.ts';
import { joinPath } from '../../load/pages/paths.ts';
import { paths } from '../model/urls.ts';
import type { View } from '../views/types.ts';

/** Assigns the site's URLs, and reports when two things claim the same one. */
export class UrlMap {
  /** What Astro renders, by the path of its folder. */
  readonly documents: Map<string, Output<View>>;
  readonly files: OutputFiles;
  readonly diagnostics: Diagnostic[];
  /** The source of each output file, or undefined for a page that docproof generates. */
  readonly #owners: Map<string, SourceFile | undefined>;
  /** The output files by their names in lower case, which is all that macOS and Windows tell apart. */
  readonly #spellings: Map<string, string>;
  readonly #undecided: (() => void)[];
  readonly #folder: string;

  /** With `whole`, this map is a view of that one, with paths relative to `folder`. */
  constructor(whole?: UrlMap, folder = '') {
    this.documents = whole?.documents ?? new Map();
    this.files = whole?.files ?? new Map();
    this.diagnostics = whole?.diagnostics ?? [];
    this.#owners = whole ? whole.#owners : new Map();
    this.#spellings = whole ? whole.#spellings : new Map();
    this.#undecided = whole ? whole.#undecided : [];
    this.#folder = folder;
  }

  addDocument(path: string, view: Output<View>, source?: SourceFile): void {
    const fullPath = joinPath(this.#folder, path);
    if (this.#claim(indexFileOf(fullPath), fullPath, source)) this.documents.set(fullPath, view);
  }

  /** Adds a redirect, unless another URL differs only in case: on some disks it would replace that page, and loop. */
  addRedirect(path: string, content: Output<string>, source?: SourceFile): void {
    const fullPath = joinPath(this.#folder, path);
    const file = indexFileOf(fullPath);
    const namesake = this.#namesakeOf(file, fullPath);
    if (namesake !== undefined && namesake !== file && namesake !== fullPath) return;
    if (this.#claim(file, fullPath, source)) this.files.set(file, content);
  }

  /** Reserves a URL. `settle` later gives it to the document that `view` returns, or else to `redirect`. */
  reserve(path: string, view: () => Output<View> | undefined, redirect: Output<string>): void {
    const fullPath = joinPath(this.#folder, path);
    const file = indexFileOf(fullPath);
    const hasNamesake = this.#namesakeOf(file, fullPath) !== undefined;
    if (!this.#claim(file, fullPath, undefined)) return;
    this.#undecided.push(() => {
      const found = view();
      if (found) this.documents.set(fullPath, found);
      else if (!hasNamesake) this.files.set(file, redirect);
    });
  }

  settle(): void {
    for (const decide of this.#undecided.splice(0)) decide();
  }

  addFile(path: string, content: Output<Uint8Array | string>, source?: SourceFile): void {
    const fullPath = joinPath(this.#folder, path);
    if (this.#claim(fullPath, fullPath, source)) this.files.set(fullPath, content);
  }

  /** Whether nothing has claimed a path. Optional things, such as redirects and tables of contents, ask this first. */
  isFree(path: string): boolean {
    const fullPath = joinPath(this.#folder, path);
    return this.#namesakeOf(indexFileOf(fullPath), fullPath) === undefined && fullPath !== paths.notFound;
  }

  isOwnView(path: string): boolean {
    return this.#owners.has(indexFileOf(path)) && this.#owners.get(indexFileOf(path)) === undefined;
  }

  #namesakeOf(file: string, path: string): string | undefined {
    return this.#spellings.get(file.toLowerCase()) ?? this.#spellings.get(path.toLowerCase());
  }

  /**
   * Claims an output file, or reports a conflict and returns false. A page is a folder, so it conflicts with a file of
   * its name.
   */
  #claim(file: string, path: string, source: SourceFile | undefined): boolean {
    const alike = this.#namesakeOf(file, path);
    const rival = alike === undefined ? undefined : [file, path].find((name) => this.#owners.has(name));
    const namesake = rival ?? alike;
    const other = namesake === undefined ? undefined : this.#owners.get(namesake);
    const blamed = source ?? other;
    if (namesake !== undefined && blamed && source !== other) {
      const names =
        source && other ? `${source.label} and ${other.label}` : `${blamed.label} and a view of the site's own`;
      const [fullPath, help] = [startOf(blamed.label), 'Rename the file, or give the page another "Path".'];
      this.diagnostics.push(
        rival === undefined
          ? warningAt(fullPath, `${names} have URLs that differ only in case; macOS and Windows keep just one`, help)
          : errorAt(fullPath, `${names} both claim the URL /${path}`, help),
      );
    }
    if (rival !== undefined) return false;
    this.#owners.set(file, source);
    this.#spellings.set(file.toLowerCase(), file);
    return true;
  }
}

/** The file that a static host serves for a page's path. */
export function indexFileOf(path: string): string {
  return joinPath(path, 'index.html');
}
