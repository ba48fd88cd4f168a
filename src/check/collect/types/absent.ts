import type { Reason } from '../../../core/cause.ts';
import { causes, lacksModules, lacksProject } from '../../../examples/causes.ts';
import type { Project } from '../../../go/project.ts';
import type { BlockFacts } from '../../../go/type-checker.ts';

/** The gravest reason for which a package that a block or the prose needs did not load. */
export function reasonForAbsence(
  { absent = [], unknown = [] }: Pick<BlockFacts, 'absent' | 'unknown'>,
  project: Project | undefined,
): Reason | undefined {
  // Without a module's path, there is no telling which of the unknown names are the project's.
  if (project?.modulePaths.includes('') && unknown.length > 0) {
    const cause = lacksProject(project, 'It names no module. Go needs a module line, in UTF-8.');
    return { note: 'the project does not load', cause };
  }
  const broken = absent.filter(({ why }) => why === 'broken');
  const own = broken.find(({ isProjects }) => isProjects);
  if (own && project)
    return { note: `the project's package ${own.path} does not load`, cause: lacksProject(project, own.reason ?? '') };
  if (broken[0]) return { note: `the package ${broken[0].path} does not compile here`, cause: causes.brokenPackage };
  const excluded = absent.find(({ why }) => why === 'other-build');
  if (excluded) return { note: `this build leaves out all of ${excluded.path}`, cause: causes.otherBuild };
  const missing = absent.filter(({ why }) => why === 'not-provided').map(({ path }) => path);
  return missing.length > 0
    ? { note: `nothing provides ${missing.join(', ')}`, cause: lacksModules(missing) }
    : undefined;
}
