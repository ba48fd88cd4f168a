import { nearest, typosBetween } from '../../../core/nearest.ts';
import { majorOf, meansVersionOf } from '../../../examples/cues/prose.ts';
import { isUnder, splitModule } from '../../../go/module-file.ts';
import { layoutOf } from '../../../go/package-layout.ts';
import type { Project } from '../../../go/project.ts';
import type { CallFault, CallRule } from '../rule.ts';

/** The twin of `respeltPath` in the type checker, which is for imports. */
function respelt(written: string, project: Project): string | undefined {
  const { modules, packages } = layoutOf(project);
  const parts = written.split('/').filter((part, at, all) => at !== 1 || part !== all[0]);
  return project.modulePaths
    .flatMap((module) => {
      const family = module.replace(/[/.]v\d+$/, '');
      const depth = family.split('/').length;
      const [start, below] = [
        parts
          .slice(0, depth)
          .join('/')
          .replace(/\.v\d+$/, ''),
        parts.slice(depth),
      ];
      // Sibling repositories often differ in their last letter.
      const isOfFamily = typosBetween(start, family) <= Number(start.at(-1) === family.at(-1));
      return isOfFamily ? [module, ...below.slice(Number(/^v\d+$/.test(below[0] ?? '')))].join('/') : [];
    })
    .find(
      (meant) =>
        meant !== written && (modules.includes(meant) || [...packages.keys()].some((path) => isUnder(meant, path))),
    );
}

/** `go get`, `install` or `run` names the project with another major version or case, or a package that it lacks or cannot run. */
export const installPath: CallRule = {
  name: 'install-path',
  find({ words: [verb = '', ...args], around, project }) {
    const targets = args.filter((word) => /^[\w-]+(\.[\w-]+)+\/[\w./~@-]+$/.test(word));
    if (!project || !/^(get|install|run)$/.test(verb)) return [];
    return targets.slice(0, verb === 'run' ? 1 : undefined).flatMap((target): CallFault | CallFault[] => {
      const [pattern, version] = splitModule(target);
      const path = pattern.replace(/\/(\.\.\.)?$/, '');
      const { modules, packages, required } = layoutOf(project);
      const name = packages.get(path);
      // Of another release or a branch, the code at hand says nothing. But from v2 on, the path has the major version too.
      const major = Number(/^v(\d+)(?!.*incompatible)/.exec(version)?.[1]);
      const lacksMajor = major > 1 && major !== majorOf(path) && major === majorOf(respelt(path, project) ?? '');
      if (!(lacksMajor || /^(|latest|main|master|HEAD)$/.test(version)) || required.includes(path)) return [];
      if (name && name !== 'main' && verb !== 'get' && path === pattern)
        return { message: `${path} is no command`, help: 'A library is added with go get.' };
      const isPattern = pattern.endsWith('...') && [...packages.keys()].some((each) => isUnder(path, each));
      if (name || isPattern || (modules.includes(path) && (verb === 'get' || path !== pattern))) return [];
      const meant = respelt(path, project);
      if (meant) {
        const isMeant = !lacksMajor && majorOf(meant) !== majorOf(path) && meansVersionOf(path, around);
        return isMeant
          ? []
          : {
              message: `the module is ${project.moduleOf(meant)?.path}`,
              help: `Did you mean ${meant}?`,
              respelling: [target, meant + target.slice(path.length)],
            };
      }
      const module = project.moduleOf(path);
      if (!module || majorOf(path) !== majorOf(module.path) || required.some((each) => isUnder(each, path))) return [];
      const like = nearest(
        path,
        [...packages].flatMap(([each, own]) => (verb === 'get' || own === 'main' ? [each] : [])),
      );
      return {
        message: `package ${path} is not in ${module.path}`,
        help: like && `Did you mean ${like}?`,
        respelling: like && typosBetween(path, like) === 1 ? [target, like + target.slice(path.length)] : undefined,
      };
    });
  },
};
