import type { Cache } from '../../../core/cache.ts';
import { getOrAdd } from '../../../core/collections.ts';
import type { Project } from '../../../go/project.ts';
import type { ApiName, Finding, TypeAnswer, TypeRequest } from '../../../go/type-checker.ts';
import { History } from '../../../history/history.ts';
import { type Fate, fatesOf } from '../../../history/name-history.ts';

const histories = new WeakMap<Project, History>();
const mostSubjects = 200;

const idOf = (subject: ApiName | undefined): string => [subject?.package, subject?.owner, subject?.name].join(' ');

export interface HistorySettings {
  project: Project | undefined;
  cache: Cache;
  /** The findings that no excuse lets off. */
  standing: Finding[];
  /** Asks the type checker the same again. */
  askWith(renames: TypeRequest['renames']): Promise<TypeAnswer>;
}

function told(finding: Finding, fate: Fate | undefined): Finding[] {
  const { name, hint = '', mend, needsHistory, rule } = finding;
  // A missing name has no signature to change, and a wrong call is of a name that is there.
  if (!fate || Boolean(fate.isChanged) === (name !== undefined)) return needsHistory ? [] : [finding];
  if (fate.isChanged) return [{ ...finding, hint: `${hint}\n${fate.story}`.trim() }];
  const message = rule === 'bare-name' ? `the code no longer has ${name}` : finding.message;
  // What was once a name is no slip of another.
  const isItsRename = mend?.some(({ text }) => text === (fate.to?.name ?? fate.to?.package));
  return [{ ...finding, message, hint: fate.story, mend: isItsRename ? mend : undefined }];
}

/** Says what became of the names that findings are about. Those that need history stay only where it bears them out. */
export async function withHistory(
  first: TypeAnswer,
  { project, cache, standing, askWith }: HistorySettings,
): Promise<TypeAnswer> {
  const subjects = [
    ...new Map(standing.flatMap(({ subject }) => (subject ? [[idOf(subject), subject]] : []))).values(),
  ].slice(0, mostSubjects);
  const history =
    project?.isFixed === false &&
    subjects.length > 0 &&
    getOrAdd(histories, project, () => new History(project.root, cache));
  const found = history ? await fatesOf(subjects, project, history) : [];
  const fates = new Map(subjects.map((subject, at) => [idOf(subject), found[at]]));
  const renames = subjects.flatMap((from, at) => (found[at]?.to ? [{ from, to: found[at].to }] : []));
  const answer = renames.length > 0 ? await askWith(renames) : first;
  const tell = <Facts extends { findings?: Finding[] }>(facts: Facts): Facts => ({
    ...facts,
    findings: facts.findings?.flatMap((finding) => told(finding, finding.subject && fates.get(idOf(finding.subject)))),
  });
  return { ...first, pages: answer.pages.map((blocks) => blocks.map(tell)), prose: answer.prose.map(tell) };
}
