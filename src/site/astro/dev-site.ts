import type { OutputFiles } from '../../core/output.ts';
import { ContentError, formatProblem, isError, messageOf } from '../../core/problem.ts';
import { preparePlayground } from '../../playground/prepare.ts';
import { buildSearch } from '../output/search.ts';
import { contextFor, publicationFor, type ReadSite, readSite, type SiteSettings } from '../prepare.ts';
import type { Publication } from '../publication.ts';

export interface DevState {
  /** The last that could be made. */
  publication: Publication | undefined;
  search(): Promise<OutputFiles>;
  errors: string[];
}

/** The site while it is being edited: made anew after each change, and never thrown away for an error. */
export class DevSite {
  readonly #settings: SiteSettings;
  readonly #hasPlayground: boolean;
  readonly #onChange: (folders: string[]) => void;
  #state: Promise<DevState> | undefined;
  #last: DevState = { publication: undefined, search: async () => new Map(), errors: [] };
  #printed = new Set<string>();
  #isBuildingPlayground = false;
  folders: string[];

  constructor(settings: SiteSettings, hasPlayground: boolean, onChange: (folders: string[]) => void) {
    this.#settings = settings;
    this.#hasPlayground = hasPlayground;
    this.#onChange = onChange;
    this.folders = [settings.dir];
  }

  get state(): Promise<DevState> {
    this.#state ??= this.#make();
    return this.#state;
  }

  async refresh(): Promise<void> {
    this.#state = undefined;
    await this.state;
    this.#onChange(this.folders);
  }

  async #make(): Promise<DevState> {
    try {
      const read = await readSite(this.#settings);
      this.folders = read.site.folders;
      const context = contextFor(read, this.#settings, {
        results: [],
        playground: await this.#playgroundIfReady(read),
      });
      const publication = await publicationFor(context, this.#settings);
      const problems = [...read.problems, ...publication.problems];
      let search: Promise<OutputFiles> | undefined;
      this.#print(problems.map(formatProblem));
      this.#last = {
        publication,
        search: () => (search ??= buildSearch(context)),
        errors: problems.filter(isError).map(formatProblem),
      };
    } catch (error) {
      this.#last = {
        ...this.#last,
        errors: error instanceof ContentError ? error.problems.map(formatProblem) : [messageOf(error)],
      };
      this.#print(this.#last.errors);
    }
    return this.#last;
  }

  /** The first build of the compiler takes a minute or two, which pages must not wait for. */
  async #playgroundIfReady({ plans, installed }: ReadSite): ReturnType<typeof preparePlayground> {
    if (!this.#hasPlayground || this.#isBuildingPlayground) return undefined;
    const { cache, progress } = this.#settings;
    const preparing = preparePlayground(plans, installed, cache, progress);
    const slow = Symbol('slow');
    const first = await Promise.race([
      preparing,
      new Promise<typeof slow>((resolve) => setTimeout(resolve, 400, slow)),
    ]);
    if (first !== slow) return first;
    this.#isBuildingPlayground = true;
    void preparing.then((playground) => {
      this.#isBuildingPlayground = playground === undefined;
      return this.refresh();
    });
    return undefined;
  }

  #print(messages: string[]): void {
    for (const message of messages) if (!this.#printed.has(message)) this.#settings.progress.say(message);
    this.#printed = new Set(messages);
  }
}
