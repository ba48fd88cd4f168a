import { getOrAdd } from '../../core/collections.ts';
import { relativePath } from '../../core/files.ts';
import { hashOf } from '../../core/hash.ts';
import { PageIndex } from '../../core/page-index.ts';
import { commandsIn } from '../../examples/shell/syntax.ts';
import type { Example } from '../../examples/types.ts';
import type { Project } from '../../go/project.ts';
import type { NormalizeRule } from '../../load/config/schema.ts';
import { projectOf } from '../../load/find-project.ts';
import { neighbourhoodOf } from '../../load/pages/neighbours.ts';
import {
  type ExampleReader,
  environmentOf,
  goConstraintOf,
  modulesOf,
  type PageExamples,
} from '../../load/pages/page-examples.ts';
import type { Site, SitePage, Version } from '../../load/types.ts';
import { toolsOf } from '../sandbox/tools.ts';
import { type Action, actionsOf } from './actions.ts';

/** One page's part in a scenario. Its key covers the parts before it too. */
export interface Segment {
  key: string;
  actions: Action[];
}

/** What happens in one workspace: a page, after the pages that it continues. */
export interface Scenario {
  segments: Segment[];
  env: Record<string, string>;
  modules: string[];
  /** The state of the project's files. */
  project?: string;
  normalize: NormalizeRule[];
  network: boolean;
  /** The state of the site's `tools`. */
  tools: string;
}

/**
 * The pages from which the type checker guesses the types of a page's undeclared names. They depend on the page alone,
 * so that its verdicts are the same whichever other pages are checked with it.
 */
export interface Context {
  name: string;
  pages(): PageExamples[];
  /** The page lies in an `internal` folder of its project. */
  isInternal: boolean;
}

/** A page of one version, with all that is needed to check it. */
export interface PagePlan {
  site: Site;
  version: Version;
  page: SitePage;
  /** The pages that it continues, in order, and last the page itself. */
  chain: SitePage[];
  examples: Example[];
  /** A key that is equal for equal examples, and that is known without reading them. */
  examplesKey: string;
  /** The examples of each page of `chain`. */
  chainExamples: PageExamples[];
  context: Context;
  modules: string[];
  project: Project | undefined;
  publishedProject: Project | undefined;
  toolFolders: string[];
  scenario: Scenario;
  /** The key of the page's own segment. */
  key: string;
  /** The page has at least one code block. */
  hasActions: boolean;
  /** Which toolchains its version or header asks for. */
  constraint: string | undefined;
  /** Why the page is not checked at all. */
  disabled: string | undefined;
}

export function planSite(
  site: Site,
  reader: ExampleReader,
  includes: (page: SitePage) => boolean = () => true,
  pageIndex: PageIndex = new PageIndex(),
): PagePlan[] {
  const hasTools = Boolean(site.config.tools?.length);
  const knownActions = new Map<PageExamples, Action[]>();
  const actionsFor = (found: PageExamples): Action[] =>
    getOrAdd(knownActions, found, () => actionsOf(found.examples, hasTools));
  const digestOf = (found: PageExamples): [hash: string, hasBlocks: boolean] =>
    pageIndex.remember(hasTools ? 'actions with tools' : 'actions', found.key, () => [
      hashOf(actionsFor(found)),
      found.examples.length > 0,
    ]);

  const scenarios = new Map<PageExamples, Map<string, Scenario>>();
  const tools = toolsOf(site);
  const planPage = (version: Version, page: SitePage): PagePlan => {
    const chain = reader.chainOf(version, page);
    const chainExamples = reader.examplesAlong(version, page);
    const findProject = (): Project | undefined =>
      projectOf(site.translates?.site ?? site, version.translates?.version ?? version, page.translates?.page ?? page);
    // A build asks for the project only of pages that have blocks.
    const project = chainExamples.some((each) => digestOf(each)[1]) ? findProject() : undefined;
    const settings = {
      env: environmentOf(version, chain),
      modules: modulesOf(site, version, chain),
      project: project?.key(),
      tools: tools.key,
      normalize: site.config.normalize ?? [],
      network:
        chain.findLast(({ content }) => content.header.network !== undefined)?.content.header.network ??
        site.config.network ??
        false,
    };
    const own = chainExamples.at(-1) as PageExamples;
    // Most pages are the same in several versions.
    const scenario = getOrAdd(
      getOrAdd(scenarios, own, () => new Map()),
      JSON.stringify(settings),
      (): Scenario => {
        let key = hashOf(settings);
        const segments = chainExamples.map((each): Segment => {
          key = hashOf(key, digestOf(each)[0]);
          return {
            key,
            get actions(): Action[] {
              return actionsFor(each);
            },
          };
        });
        return { ...settings, segments };
      },
    );
    const unchecked = chain.findLast(({ content }) => content.header.check === false);
    const disabled = unchecked && `${unchecked === page ? 'the page' : 'a page that it continues'} has "Check": false`;
    return {
      site,
      version,
      page,
      chain,
      get examples(): Example[] {
        return own.examples;
      },
      examplesKey: own.key,
      chainExamples,
      get context(): Context {
        const name = neighbourhoodOf(site, page);
        const root = findProject()?.root;
        const path = root && page.source.diskPath ? relativePath(root, page.source.diskPath) : '';
        const isInternal = path.split('/').includes('internal');
        const neighbours = (): SitePage[] =>
          [...version.pages.values()].filter((each) => neighbourhoodOf(site, each) === name);
        return {
          name: `${name} ${isInternal}`,
          isInternal,
          pages: () => neighbours().map((each) => reader.examplesOf(version, each)),
        };
      },
      modules: settings.modules,
      get project(): Project | undefined {
        return findProject();
      },
      publishedProject: site.config.publishProject ? project : undefined,
      toolFolders: tools.folders,
      scenario,
      key: (scenario.segments.at(-1) as Segment).key,
      hasActions: digestOf(own)[1],
      constraint: goConstraintOf(version, chain),
      disabled,
    };
  };

  return site.versions.flatMap((version) =>
    [...version.pages.values()].filter(includes).map((page) => planPage(version, page)),
  );
}

/** The examples of a plan's page, without those of the pages that it continues. */
export function ownExamples({ chainExamples }: PagePlan): PageExamples {
  return chainExamples.at(-1) as PageExamples;
}

/** The number of a plan's own page among the pages of its scenario. */
export function ownSegment({ chain }: PagePlan): number {
  return chain.length - 1;
}

export function hasWork({ hasActions, disabled }: PagePlan): boolean {
  return !disabled && hasActions;
}

/** Deals out the plans by what they run, heaviest first, so that every machine makes the same split. */
export function takeShard(plans: PagePlan[], index: number, total: number): PagePlan[] {
  const groupOf = ({ scenario }: PagePlan): string => scenario.segments[0]?.key ?? '';
  const weights = new Map<string, number>();
  for (const plan of plans) {
    const weight = plan.scenario.segments.flatMap(({ actions }) => actions).length;
    weights.set(groupOf(plan), Math.max(weight, weights.get(groupOf(plan)) ?? 0));
  }
  const groups = [...weights].sort(([a, left], [b, right]) => right - left || (a < b ? -1 : 1));
  const own = new Set(groups.filter((_, position) => position % total === index - 1).map(([group]) => group));
  return plans.filter((plan) => own.has(groupOf(plan)));
}

/** The words of every command of a scenario. */
export function commandsOf({ segments }: Scenario): string[][] {
  const actions = segments.flatMap((segment) => segment.actions);
  return actions.flatMap((action) =>
    action.kind === 'transcript' ? action.commands.flatMap(({ command }) => commandsIn(command)) : [],
  );
}
