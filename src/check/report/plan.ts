import type { Colors } from '../../core/colors.ts';
import { linesOf, showControls } from '../../core/text.ts';
import { isIdle } from '../../examples/shell/transcript.ts';
import type { Example, GoExample } from '../../examples/types.ts';
import { homeRelative } from '../../examples/workspace.ts';
import { whyNotRun } from '../select/actions.ts';
import type { PagePlan } from '../select/plan-site.ts';

const goals: Record<GoExample['goal'], string> = {
  skip: 'skip',
  parse: 'type-check',
  compile: 'compile',
  vet: 'compile and vet',
  run: 'compile and run',
};

interface Intention {
  action: string;
  reason: string;
  commands: string[];
  /** The whole file, after an edit. */
  text?: string;
}

function intentionFor(plan: PagePlan, example: Example): Intention {
  const unrun = whyNotRun(example) ?? (plan.disabled ? { status: 'skipped', message: plan.disabled } : undefined);
  const reason = example.reason + (example.flags.go ? `; only on Go ${example.flags.go}` : '');
  if (!unrun && example.kind === 'other') return { action: 'compare', reason, commands: [] };
  if (!unrun && example.kind === 'go' && example.divergence?.reach === 'code')
    return { action: 'unchecked', reason: example.divergence.note, commands: [] };
  if (unrun || example.kind === 'other') {
    return { action: unrun?.status ?? 'unchecked', reason: unrun?.message ?? reason, commands: [] };
  }
  if (example.kind === 'go') return { action: goals[example.goal], reason, commands: [] };
  if (example.kind === 'file') {
    return {
      action: `${example.flags.append ? 'append to' : example.edit ? 'edit' : 'write'} ${homeRelative(example.tracedPath ?? example.path)}`,
      reason,
      commands: [],
      text: example.edit && example.text,
    };
  }
  const commands = example.steps.filter((step) => !isIdle(step) && !step.skip).map(({ command }) => command);
  const skip = example.steps.find((step) => step.skip)?.skip;
  if (skip) return { action: commands.length > 0 ? 'run in part' : 'unchecked', reason: skip.note, commands };
  if (!example.directory) return { action: 'run', reason, commands };
  return { action: `run in ${example.directory.path}`, reason: `${reason}, and the prose says where`, commands };
}

/** What a check would write and run, and why. */
export function planReport(plans: PagePlan[], showsFiles: boolean, colors: Colors): string {
  const describe = (plan: PagePlan): string[] => {
    const { page, version, chain, constraint } = plan;
    const facts = [
      version.id,
      constraint && `Go ${constraint}`,
      chain.length > 1 && `after ${chain.at(-2)?.source.label}`,
    ].filter(Boolean);
    const lines = plan.examples.flatMap((example) => {
      const { action, reason, commands, text = '' } = intentionFor(plan, example);
      return [
        `${colors.cyan(`${String(example.block.line).padStart(5)}`)}  ${showControls(action)}  ${colors.dim(`(${showControls(reason)})`)}`,
        ...linesOf(showsFiles ? text : '').map((line) => colors.dim(`         | ${showControls(line)}`)),
        ...commands.map((command) => `         $ ${showControls(command).replaceAll('\n', '\n         > ')}`),
      ];
    });
    return [
      colors.bold(showControls(page.source.label + (facts.length > 0 ? ` [${facts.join(', ')}]` : ''))),
      ...lines,
      '',
    ];
  };
  return `${[...plans.filter(({ examples }) => examples.length > 0).flatMap(describe), 'Nothing was run.'].join('\n')}\n`;
}

export function planAsJson(plans: PagePlan[]): object[] {
  return plans.flatMap((plan) =>
    plan.examples.map((example) => ({
      file: plan.page.source.label,
      version: plan.version.id || null,
      line: example.block.line,
      kind: example.kind,
      ...intentionFor(plan, example),
    })),
  );
}
