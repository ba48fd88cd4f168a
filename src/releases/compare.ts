import { type PagePlan, planSite } from '../check/plan/plan-site.ts';
import { type Verdict, verdictOn } from '../check/policy.ts';
import { mentionsOf } from '../check/prose.ts';
import { lineOf } from '../check/results.ts';
import { settingsFor } from '../check/rules/settings.ts';
import { evidenceOfTypes, type TypedBlock } from '../check/types/evidence.ts';
import { isGoBlock, type TypedPages, type TypeSettings, typePages } from '../check/types/type-pages.ts';
import type { Cache } from '../core/cache.ts';
import { getOrAdd } from '../core/collections.ts';
import { messageOf, UsageError } from '../core/problem.ts';
import type { Progress } from '../core/progress.ts';
import { escapeRegExp } from '../core/text.ts';
import type { Example } from '../examples/types.ts';
import { type CallersGo, openCallersGo } from '../go/callers-go.ts';
import { LibraryShelf } from '../go/library-shelf.ts';
import { chooseToolchain, findToolchains } from '../go/toolchains.ts';
import { oldestTypeCheckingGo } from '../go/type-checker.ts';
import { pairPages, traceLineages } from '../versions/lineage.ts';
import { ExampleReader, type PageExamples } from '../versions/page-examples.ts';
import type { Site } from '../versions/types.ts';
import { compareApi, type Surface, withoutMajor } from './compare-api.ts';
import { libraryOf } from './library.ts';
import { neighbours, recordChanges, recordedChanges } from './recorded.ts';
import { successorOf } from './successor.ts';
import type { BrokenExample, Release, ReleaseChanges } from './types.ts';

/** A release's pages, as its own code has them. */
interface Survey {
  plans: PagePlan[];
  paths: string[];
  go: CallersGo;
  types: TypedPages;
}

const examplesOf = ({ along }: PagePlan): PageExamples => along.at(-1) as PageExamples;

/** Compares releases with the type checker. Nothing is run, and each release is looked at once. */
export class ReleaseComparer {
  readonly #cache: Cache;
  readonly #progress: Progress;
  readonly #surveys = new Map<Release['version'], Promise<Survey>>();

  constructor(cache: Cache, progress: Progress) {
    this.#cache = cache;
    this.#progress = progress;
  }

  /** Records the changes between each two versions that have other code, for a site to show. */
  async recordAll(site: Site): Promise<void> {
    for (const [old, now] of site.config.apiLinks === false ? [] : neighbours(site)) {
      const [before, after] = [libraryOf(old), libraryOf(now)];
      const isComparable = before.key !== after.key && before.paths.length > 0 && after.paths.length > 0;
      if (!isComparable || recordedChanges(this.#cache, old, now)) continue;
      const pair = `${old.version.id} and ${now.version.id}`;
      try {
        const changes = await this.#progress.during(`comparing the API of ${pair}`, this.compare(old, now));
        recordChanges(this.#cache, old, now, changes);
      } catch (error) {
        this.#progress.warn(`the API of ${pair} could not be compared: ${messageOf(error)}`);
      }
    }
  }

  async compare(old: Release, now: Release): Promise<ReleaseChanges> {
    const [before, after] = await Promise.all([this.#survey(old), this.#survey(now)]);
    const moves = before.paths.flatMap((from): ReleaseChanges['moves'] => {
      const to = after.paths.includes(from)
        ? undefined
        : after.paths.find((path) => withoutMajor(path) === withoutMajor(from));
      return to ? [[from, to]] : [];
    });
    const respell = (text: string): string =>
      moves.reduce(
        (all, [from, to]) => all.replace(new RegExp(`"${escapeRegExp(from)}(?!/v\\d+\\b)(?=["/])`, 'g'), `"${to}`),
        text,
      );
    const onNewCode = await this.#type(before.plans, after.go, { respell, mentions: new Map() });
    const unloaded = [...new Set([before, after].flatMap(({ types }) => types.unloaded ?? []))];
    const laterPages = new Map(
      pairPages(traceLineages([old.version, now.version]), old.version, now.version).map((pair) => [
        pair.before,
        pair.after,
      ]),
    );
    return {
      api: compareApi(surfaceOf(before, unloaded), surfaceOf(after, unloaded)),
      broken: before.plans.flatMap((plan) =>
        brokenIn(
          plan,
          before.types,
          onNewCode,
          after.types,
          after.plans.find(({ page }) => page === laterPages.get(plan.page)),
        ),
      ),
      moves,
      unloaded,
    };
  }

  #survey(release: Release): Promise<Survey> {
    return getOrAdd(this.#surveys, release.version, async () => {
      const { site, version } = release;
      const toolchain = chooseToolchain(await findToolchains(this.#cache), `>=${oldestTypeCheckingGo}`);
      if (!toolchain)
        throw new UsageError(
          `An API is read with Go ${oldestTypeCheckingGo} or later. Install it from https://go.dev/dl/`,
        );
      const { project, modules, paths } = libraryOf(release);
      const shelf = new LibraryShelf(this.#cache, this.#progress);
      const go = await openCallersGo({ toolchain, project, modules, env: version.env }, shelf, this.#cache);
      const plans = planSite({ ...site, versions: [version] }, new ExampleReader()).filter(({ disabled }) => !disabled);
      const mentions = new Map(plans.map((plan) => [examplesOf(plan), mentionsOf(plan)]));
      return { plans, paths, go, types: await this.#type(plans, go, { mentions, explains: true, apiOf: paths }) };
    });
  }

  #type(
    plans: PagePlan[],
    go: CallersGo,
    more: Pick<TypeSettings, 'mentions' | 'respell' | 'explains' | 'apiOf'>,
  ): Promise<TypedPages> {
    const settings = { go, cache: this.#cache, progress: this.#progress, reuse: true, isInternal: false };
    return typePages(new Set(plans.map(examplesOf)), [], { ...settings, ...more });
  }
}

function surfaceOf({ plans, types }: Survey, unloaded: string[]): Surface {
  const users = new Map<string, string[]>();
  for (const plan of plans) {
    const page = examplesOf(plan);
    const uses = [types.prose.get(page) ?? [], (types.blocks.get(page) ?? []).map(({ facts }) => facts)].flat();
    for (const key of new Set(uses.flatMap(({ names = [] }) => names.map((use) => use.key))))
      getOrAdd(users, withoutMajor(key), () => []).push(plan.page.path);
  }
  const leftOut = new Set(unloaded.map(withoutMajor));
  return { entries: (types.api ?? []).filter((entry) => !leftOut.has(withoutMajor(entry.package))), users };
}

function brokenIn(
  plan: PagePlan,
  onOwnCode: TypedPages,
  onNewCode: TypedPages,
  ofNewPages: TypedPages,
  later: PagePlan | undefined,
): BrokenExample[] {
  const { site, page, examples, project } = plan;
  const [own = [], moved = []] = [onOwnCode, onNewCode].map(({ blocks }) => blocks.get(examplesOf(plan)));
  return own.flatMap((typed, position) => {
    const example = examples[typed.index] as Example;
    const verdictOf = (block: TypedBlock): Verdict =>
      verdictOn(evidenceOfTypes(block, project).outcome, settingsFor(site, example.block));
    const [fault] =
      verdictOf(typed).status === 'passed' && !example.flags.compile_fail
        ? verdictOf(moved[position] as TypedBlock).faults
        : [];
    if (!fault) return [];
    const next = later && successorOf(example, examples, later.examples.filter(isGoBlock));
    // Where the same text passes in the new version, only the old pages' other blocks gave its names the wrong types.
    const same =
      later &&
      next?.block.text === example.block.text &&
      ofNewPages.blocks.get(examplesOf(later))?.find(({ index }) => index === next.index);
    if (same && verdictOf(same).status === 'passed') return [];
    const shown = { page: page.path, block: example.index, text: example.block.text };
    const successor = later && next && { page: later.page.path, block: next.index, text: next.block.text };
    return [
      {
        ...shown,
        file: page.source.path,
        section: example.block.heading,
        line: lineOf({ example }, fault),
        message: fault.message,
        successor,
      },
    ];
  });
}
