import { splitModule } from '../../../go/module-file.ts';
import type { CallRule } from '../rule.ts';

/** `go install …@latest` names a module of the project that has `replace` or `exclude` lines, which Go refuses. */
export const installReplace: CallRule = {
  name: 'install-replace',
  find({ words: [verb = '', ...args], project }) {
    const [path, version] = splitModule(args.find((word) => word.includes('@')) ?? '');
    // Of a numbered release, the go.mod at hand says nothing.
    const isCurrent = /^(install|run)$/.test(verb) && /^(latest|main|master|HEAD)$/.test(version);
    const module = isCurrent ? project?.moduleOf(path) : undefined;
    const goMod = module && project?.goModOf(module);
    if (!module || !goMod || goMod.Replace.length + goMod.Exclude.length === 0) return [];
    const message = `Go refuses this, since the go.mod of ${module.path} has ${goMod.Replace.length > 0 ? 'replace' : 'exclude'} lines`;
    return [{ message, help: 'Remove them, or have readers clone the repository and run go install there.' }];
  },
};
