import { splitModule } from '../../../go/module-file.ts';
import { atCall } from '../at-call.ts';
import type { Rule } from '../rule.ts';

export const installReplace: Rule = {
  name: 'install-replace',
  severity: 'error',
  doc: `Reports \`go install …@latest\` for a module of the project whose \`go.mod\` has \`replace\` or \`exclude\` lines.
Go refuses to install such a module.`,
  example: `~~~sh
go install example.com/lamp/v2/cmd/switch@latest
~~~`,
  check: {
    'go-call'(call, { project }) {
      const [verb = '', ...args] = call.words;
      const [path, version] = splitModule(args.find((word) => word.includes('@')) ?? '');
      // The go.mod at hand says nothing about a numbered release.
      const isCurrent = /^(install|run)$/.test(verb) && /^(latest|main|master|HEAD)$/.test(version);
      const module = isCurrent ? project?.moduleOf(path) : undefined;
      const goMod = module && project?.goModOf(module);
      if (!module || !goMod || goMod.Replace.length + goMod.Exclude.length === 0) return undefined;
      return atCall(call, {
        message: `Go refuses this, since the go.mod of ${module.path} has ${goMod.Replace.length > 0 ? 'replace' : 'exclude'} lines`,
        subject: module.path,
        help: 'Remove them, or have readers clone the repository and run go install there.',
      });
    },
  },
};
