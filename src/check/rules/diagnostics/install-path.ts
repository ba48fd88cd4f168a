import { nearest, typosBetween } from '../../../core/nearest.ts';
import { majorOf, meansVersionOf } from '../../../examples/cues/prose.ts';
import { intendedPaths } from '../../../go/intended-path.ts';
import { isUnder, splitModule } from '../../../go/module-file.ts';
import { layoutOf } from '../../../go/package-layout.ts';
import type { Project } from '../../../go/project.ts';
import type { GoCallFact } from '../../facts.ts';
import { atCall } from '../at-call.ts';
import type { Reported, Rule } from '../rule.ts';

/** The module or folder of the project that a wrong path was meant to name. */
function correct(written: string, project: Project): string | undefined {
  const { modules, packages } = layoutOf(project);
  return intendedPaths(written, project.modulePaths).find(
    (meant) => modules.includes(meant) || [...packages.keys()].some((path) => isUnder(meant, path)),
  );
}

export const installPath: Rule = {
  name: 'install-path',
  severity: 'error',
  explainsFailure: true,
  doc: `Reports a \`go get\`, \`go install\` or \`go run\` that names the project wrongly: with another major version, in another
case, with a package that it lacks, or with a library where a command is needed. A numbered version is left alone, and so
is a major version that the prose names.`,
  example: `~~~sh
go get example.com/lamp
~~~`,
  check: {
    'go-call'(call, { project }) {
      const [verb = '', ...args] = call.words;
      if (!project || !/^(get|install|run)$/.test(verb)) return undefined;
      const targets = args.filter((word) => /^[\w-]+(\.[\w-]+)+\/[\w./~@-]+$/.test(word));
      return targets.slice(0, verb === 'run' ? 1 : undefined).flatMap((each) => checkTarget(each, call, project) ?? []);
    },
  },
};

function checkTarget(target: string, call: GoCallFact, project: Project): Reported | undefined {
  const [verb] = call.words;
  const [pattern, version] = splitModule(target);
  const path = pattern.replace(/\/(\.\.\.)?$/, '');
  const { modules, packages, required } = layoutOf(project);
  const name = packages.get(path);
  const report = (message: string, help?: string, meant?: string): Reported =>
    atCall(call, { message, help, subject: target }, meant && meant + target.slice(path.length));
  // The code at hand says nothing about another release or a branch. But from v2 on, the path must have the major version.
  const major = Number(/^v(\d+)(?!.*incompatible)/.exec(version)?.[1]);
  const lacksMajor = major > 1 && major !== majorOf(path) && major === majorOf(correct(path, project) ?? '');
  if (!(lacksMajor || /^(|latest|main|master|HEAD)$/.test(version)) || required.includes(path)) return undefined;
  if (name && name !== 'main' && verb !== 'get' && path === pattern)
    return report(`${path} is no command`, 'A library is added with go get.');
  const isPattern = pattern.endsWith('...') && [...packages.keys()].some((each) => isUnder(path, each));
  if (name || isPattern || (modules.includes(path) && (verb === 'get' || path !== pattern))) return undefined;
  const meant = correct(path, project);
  if (meant) {
    const isOnPurpose = !lacksMajor && majorOf(meant) !== majorOf(path) && meansVersionOf(path, call.around);
    return isOnPurpose
      ? undefined
      : report(`the module is ${project.moduleOf(meant)?.path}`, `Did you mean ${meant}?`, meant);
  }
  const module = project.moduleOf(path);
  if (!module || majorOf(path) !== majorOf(module.path) || required.some((each) => isUnder(each, path)))
    return undefined;
  const candidates = [...packages].flatMap(([each, own]) => (verb === 'get' || own === 'main' ? [each] : []));
  const like = nearest(path, candidates);
  const certain = like && typosBetween(path, like) === 1 ? like : undefined;
  return report(`package ${path} is not in ${module.path}`, like && `Did you mean ${like}?`, certain);
}
