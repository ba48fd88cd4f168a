import type { Cache } from '../../../core/cache.ts';
import { getOrAdd } from '../../../core/collections.ts';
import type { Project } from '../../../go/project.ts';
import type { Toolchain } from '../../../go/toolchains.ts';
import type { ApiName, TypeAnswer, TypeRequest } from '../../../go/type-checker.ts';
import { History } from '../../../history/history.ts';
import { historiesOf } from '../../../history/name-history.ts';
import type { GoReport } from '../../facts.ts';

const histories = new WeakMap<Project, History>();
const mostNames = 200;

const idOf = (name: ApiName | undefined): string => [name?.package, name?.owner, name?.name].join(' ');

interface HistorySettings {
  project: Project | undefined;
  cache: Cache;
  toolchain: Toolchain;
  /** The names of the library that diagnostics are about. */
  names: ApiName[];
  /** Asks the type checker the same question again. */
  askWith(renames: TypeRequest['renames']): Promise<TypeAnswer>;
}

/** Adds to each diagnostic what git knows of its name. If names were renamed, the type checker is asked for fixes. */
export async function addHistory(
  first: TypeAnswer,
  { project, cache, toolchain, names, askWith }: HistorySettings,
): Promise<TypeAnswer> {
  const distinct = [...new Map(names.map((name) => [idOf(name), name])).values()].slice(0, mostNames);
  if (project?.isFromGit !== false || distinct.length === 0) return first;
  const history = getOrAdd(histories, project, () => new History(project.root, cache, toolchain));
  const found = await historiesOf(distinct, project, history);
  const byName = new Map(distinct.map((name, at) => [idOf(name), found[at]]));
  const renames = distinct.flatMap((from, at) => (found[at]?.to ? [{ from, to: found[at].to }] : []));
  const answer = renames.length > 0 ? await askWith(renames) : first;
  const add = <Facts extends { diagnostics?: GoReport[] }>(facts: Facts): Facts => ({
    ...facts,
    diagnostics: facts.diagnostics?.map((each) => ({ ...each, history: each.api && byName.get(idOf(each.api)) })),
  });
  return { ...first, pages: answer.pages.map((blocks) => blocks.map(add)), prose: answer.prose.map(add) };
}
