import { commandsIn } from '../../../examples/shell/syntax.ts';
import type { Example } from '../../../examples/types.ts';
import { splitModule } from '../../../go/module-file.ts';
import type { PageRule } from '../types.ts';

/** A README's line of installation mostly has no prompt, and so is in no transcript. */
function stepsOf(example: Example): { command: string; start: number }[] {
  if (example.kind === 'transcript') return example.steps;
  const lines = example.kind === 'other' && example.outputOf === undefined ? example.block.text.split('\n') : [];
  return lines.flatMap((command, start) => (command.startsWith('go ') ? [{ command, start }] : []));
}

/** `go install …@latest` names a module of the project that has `replace` or `exclude` lines, which Go refuses. */
export const installReplace: PageRule = {
  name: 'install-replace',
  find: (example, project) =>
    stepsOf(example).flatMap(({ command, start }) =>
      commandsIn(command).flatMap(([name, verb = '', ...args]) => {
        const [path, version] = splitModule(args.find((word) => word.includes('@')) ?? '');
        // Of a numbered release, the go.mod at hand says nothing.
        const isCurrent = name === 'go' && /^(install|run)$/.test(verb) && /^(latest|main|master|HEAD)$/.test(version);
        const module = isCurrent ? project?.moduleOf(path) : undefined;
        const goMod = module && project?.goModOf(module);
        if (!module || !goMod || goMod.Replace.length + goMod.Exclude.length === 0) return [];
        return {
          message: `Go refuses this, since the go.mod of ${module.path} has ${goMod.Replace.length > 0 ? 'replace' : 'exclude'} lines`,
          hint: 'Remove them, or have readers clone the repository and run go install there.',
          offset: start,
          command,
        };
      }),
    ),
};
