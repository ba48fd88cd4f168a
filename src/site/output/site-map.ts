import { type Diagnostic, errorAt, startOf, warningAt } from '../../core/diagnostic.ts';
import type { Output, OutputFiles } from '../../core/output.ts';
import type { SourceFile } from '../../load/files/source-file.ts';
import { joinPath } from '../../load/pages/paths.ts';
import { paths } from '../model/urls.ts';
import type { View } from '../views/types.ts';

/** Hands out the site's URLs, and notices when two things want the same one. */
export class SiteMap {
  /** What Astro renders, by the path of its folder. */
  readonly documents: Map<string, Output<View>>;
  readonly files: OutputFiles;
  readonly diagnostics: Diagnostic[];
  /** By output file: the source, or nothing for the site's own views. */
  readonly #owners: Map<string, SourceFile | undefined>;
  /** The output files by their names in lower case, which is all that macOS and Windows tell apart. */
  readonly #spellings: Map<string, string>;
  readonly #undecided: (() => void)[];
  readonly #folder: string;

  /** With `whole`, it is the part of that map below a folder. */
  constructor(whole?: SiteMap, folder = '') {
    this.documents = whole?.documents ?? new Map();
    this.files = whole?.files ?? new Map();
    this.diagnostics = whole?.diagnostics ?? [];
    this.#owners = whole ? whole.#owners : new Map();
    this.#spellings = whole ? whole.#spellings : new Map();
    this.#undecided = whole ? whole.#undecided : [];
    this.#folder = folder;
  }

  addDocument(path: string, view: Output<View>, source?: SourceFile): void {
    const place = joinPath(this.#folder, path);
    if (this.#claim(indexFileOf(place), place, source)) this.documents.set(place, view);
  }

  /** It is left out if only case tells it from another URL: on some disks it would replace that page, and loop. */
  addRedirect(path: string, content: Output<string>, source?: SourceFile): void {
    const place = joinPath(this.#folder, path);
    const file = indexFileOf(place);
    const namesake = this.#namesakeOf(file, place);
    if (namesake !== undefined && namesake !== file && namesake !== place) return;
    if (this.#claim(file, place, source)) this.files.set(file, content);
  }

  /** Keeps a URL for a document, or for a redirect if at `settle` there turns out to be none. */
  reserve(path: string, view: () => Output<View> | undefined, redirect: Output<string>): void {
    const place = joinPath(this.#folder, path);
    const file = indexFileOf(place);
    const hasNamesake = this.#namesakeOf(file, place) !== undefined;
    if (!this.#claim(file, place, undefined)) return;
    this.#undecided.push(() => {
      const found = view();
      if (found) this.documents.set(place, found);
      else if (!hasNamesake) this.files.set(file, redirect);
    });
  }

  settle(): void {
    for (const decide of this.#undecided.splice(0)) decide();
  }

  addFile(path: string, content: Output<Uint8Array | string>, source?: SourceFile): void {
    const place = joinPath(this.#folder, path);
    if (this.#claim(place, place, source)) this.files.set(place, content);
  }

  /** Whether a path is free for what gives way to anything else: a redirect, a list of contents. */
  isFree(path: string): boolean {
    const place = joinPath(this.#folder, path);
    return this.#namesakeOf(indexFileOf(place), place) === undefined && place !== paths.notFound;
  }

  isOwnView(path: string): boolean {
    return this.#owners.has(indexFileOf(path)) && this.#owners.get(indexFileOf(path)) === undefined;
  }

  #namesakeOf(file: string, path: string): string | undefined {
    return this.#spellings.get(file.toLowerCase()) ?? this.#spellings.get(path.toLowerCase());
  }

  /** A page is a folder, so a file of the same name cannot stand beside it. */
  #claim(file: string, path: string, source: SourceFile | undefined): boolean {
    const alike = this.#namesakeOf(file, path);
    const rival = alike === undefined ? undefined : [file, path].find((name) => this.#owners.has(name));
    const namesake = rival ?? alike;
    const other = namesake === undefined ? undefined : this.#owners.get(namesake);
    const blamed = source ?? other;
    if (namesake !== undefined && blamed && source !== other) {
      const names =
        source && other ? `${source.label} and ${other.label}` : `${blamed.label} and a view of the site's own`;
      const [place, help] = [startOf(blamed.label), 'Rename the file, or give the page another "Path".'];
      this.diagnostics.push(
        rival === undefined
          ? warningAt(place, `${names} have URLs that differ only in case; macOS and Windows keep just one`, help)
          : errorAt(place, `${names} both claim the URL /${path}`, help),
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
