import type { Cache } from '../../core/cache.ts';
import { getOrAdd } from '../../core/collections.ts';
import type { Project } from '../../go/project.ts';
import type { Finding, TypeAnswer } from '../../go/type-checker.ts';
import { lastNameOf } from '../../history/declarations.ts';
import { History } from '../../history/history.ts';

const histories = new WeakMap<Project, History>();

/** Keeps the findings that need the project's history only where that bears them out. */
export async function withHistory(answer: TypeAnswer, project: Project | undefined, cache: Cache): Promise<TypeAnswer> {
  const all = [...answer.pages.flat(), ...answer.prose].flatMap(({ findings = [] }): Finding[] => findings);
  const names = all.flatMap(({ needsHistory, name }) => (needsHistory && name ? [name] : []));
  if (names.length === 0) return answer;
  const history =
    project?.isFixed === false ? getOrAdd(histories, project, () => new History(project.root, cache)) : undefined;
  const once = new Set(
    (await history?.changesOf(names))?.flatMap(({ before }) => before.map(({ name }) => lastNameOf(name))),
  );
  const confirmed = <Facts extends { findings?: Finding[] }>(facts: Facts): Facts => ({
    ...facts,
    findings: facts.findings?.flatMap((finding) => {
      if (!finding.needsHistory) return finding;
      return once.has(finding.name ?? '') ? { ...finding, message: `the code no longer has ${finding.name}` } : [];
    }),
  });
  return { ...answer, pages: answer.pages.map((blocks) => blocks.map(confirmed)), prose: answer.prose.map(confirmed) };
}
