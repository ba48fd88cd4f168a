import { join, posix, resolve } from 'node:path';
import { type Diagnostic, errorAt } from '../../core/diagnostic.ts';
import { displayPath, isFile } from '../../core/files.ts';
import type { KeyPath } from '../../core/json.ts';
import type { GitOrigin } from '../git/repository.ts';
import type { LocatedConfig } from './read-config.ts';

const help = 'Give the folder of the go.mod or go.work, from the content directory, or false for no project.';

/** An error for each `project` that names a folder without a go.mod or go.work. */
export function missingProjects(
  dir: string,
  { config, locate }: LocatedConfig,
  sources: { id: string; git?: GitOrigin }[],
): Diagnostic[] {
  const holdsProject = (folder: string, git?: GitOrigin): boolean =>
    ['go.mod', 'go.work'].some((name) => {
      const path = posix.join(git?.repository.prefix ?? '', folder, name);
      return git && !path.startsWith('../')
        ? git.repository.hasFile(git.commit, path)
        : isFile(join(resolve(dir, folder), name));
    });
  const refuse = (keys: KeyPath, folder: string, git?: GitOrigin): Diagnostic => {
    const where = git ? `"${folder}" at ${git.ref}` : displayPath(resolve(dir, folder));
    return errorAt(locate(keys), `there is no go.mod or go.work in ${where}`, help);
  };
  const { project, versions = [] } = config;
  // The site's project need not exist in every release, so it is missing only if neither the disk nor any ref has it.
  const isNowhere = project && !holdsProject(project) && !sources.some(({ git }) => git && holdsProject(project, git));
  return [
    ...(isNowhere ? [refuse(['project'], project)] : []),
    ...versions.flatMap(({ id, project: own }, index) => {
      const git = sources.find((source) => source.id === id)?.git;
      return own && !holdsProject(own, git) ? [refuse(['versions', index, 'project'], own, git)] : [];
    }),
  ];
}
