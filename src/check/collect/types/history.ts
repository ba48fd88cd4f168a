import type { Cache } from '../../../core/cache.ts';
import { getOrAdd } from '../../../core/collections.ts';
import type { Project } from '../../../go/project.ts';
import type { Toolchain } from '../../../go/toolchains.ts';
import type { ApiName, GoDiagnostic, TypeAnswer, TypeRequest } from '../../../go/type-checker.ts';
import { History } from '../../../history/history.ts';
import { historiesOf, type NameHistory } from '../../../history/name-history.ts';

const histories = new WeakMap<Project, History>();
const mostSubjects = 200;

const idOf = (subject: ApiName | undefined): string => [subject?.package, subject?.owner, subject?.name].join(' ');

export interface HistorySettings {
  project: Project | undefined;
  cache: Cache;
  toolchain: Toolchain;
  /** The diagnostics that no excuse lets off. */
  standing: GoDiagnostic[];
  /** Asks the type checker the same again. */
  askWith(renames: TypeRequest['renames']): Promise<TypeAnswer>;
}

function told(finding: GoDiagnostic, fate: NameHistory | undefined): GoDiagnostic[] {
  const { name, help = '', fix, needsHistory, rule } = finding;
  // A missing name has no signature to change, and a wrong call is of a name that is there.
  if (!fate || Boolean(fate.isChanged) === (name !== undefined)) return needsHistory ? [] : [finding];
  if (fate.isChanged) return [{ ...finding, help: `${help}\n${fate.story}`.trim() }];
  const message = rule === 'bare-name' ? `the code no longer has ${name}` : finding.message;
  // What was once a name is no slip of another.
  const isItsRename = fix?.some(({ text }) => text === (fate.to?.name ?? fate.to?.package));
  return [{ ...finding, message, help: fate.story, fix: isItsRename ? fix : undefined }];
}

/** Says what became of the names that diagnostics are about. Those that need history stay only where it bears them out. */
export async function withHistory(
  first: TypeAnswer,
  { project, cache, toolchain, standing, askWith }: HistorySettings,
): Promise<TypeAnswer> {
  const subjects = [
    ...new Map(standing.flatMap(({ api: subject }) => (subject ? [[idOf(subject), subject]] : []))).values(),
  ].slice(0, mostSubjects);
  const history =
    project?.isFixed === false &&
    subjects.length > 0 &&
    getOrAdd(histories, project, () => new History(project.root, cache, toolchain));
  const found = history ? await historiesOf(subjects, project, history) : [];
  const fates = new Map(subjects.map((subject, at) => [idOf(subject), found[at]]));
  const renames = subjects.flatMap((from, at) => (found[at]?.to ? [{ from, to: found[at].to }] : []));
  const answer = renames.length > 0 ? await askWith(renames) : first;
  const tell = <Facts extends { diagnostics?: GoDiagnostic[] }>(facts: Facts): Facts => ({
    ...facts,
    diagnostics: facts.diagnostics?.flatMap((finding) => told(finding, finding.api && fates.get(idOf(finding.api)))),
  });
  return { ...first, pages: answer.pages.map((blocks) => blocks.map(tell)), prose: answer.prose.map(tell) };
}
