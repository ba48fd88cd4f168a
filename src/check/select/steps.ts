import { satisfies } from '../../core/go-version.ts';
import type { Example } from '../../examples/types.ts';
import type { TypedPage } from '../collect/types/type-check.ts';
import type { Fact, FactBody } from '../facts.ts';
import type { CheckSettings } from '../settings.ts';
import type { Action, ProgramAction, ValueBlock } from './actions.ts';
import {
  type Circumstances,
  type Decision,
  decideForGo,
  decideForIncluded,
  stopAtTypes,
  type TypeResult,
  typeResultOf,
} from './go-blocks.ts';
import { ownSegment } from './plan-site.ts';
import type { CompileContext } from './program.ts';
import { valueBlockOf } from './value-blocks.ts';

/** A page with what is still to be done for it after the type checker. */
export interface PlannedPage extends TypedPage {
  hasNetwork: boolean;
  /** What the type checker said of the page's own blocks, and which of them go no further. */
  facts: Fact[];
  /** The blocks that are only compiled, which needs no sandbox. */
  onHost: ProgramAction[];
  /** For the page and each page that it continues: what is left for the shell. */
  inShell: Action[][];
  valueBlocks: ValueBlock[];
}

/** Decides for each block how far it goes beyond the type checker. */
export function selectSteps(page: TypedPage, settings: CheckSettings): PlannedPage {
  const { plan, group } = page;
  const hasNetwork = settings.network === true || plan.scenario.network;
  const planned: PlannedPage = { ...page, hasNetwork, facts: [], onHost: [], inShell: [], valueBlocks: [] };
  if (!group) return planned;
  const circumstances = { ...settings, hasNetwork, isNative: group.isNative };
  for (const [segment, examples] of plan.chainExamples.entries()) {
    const typedBlocks = group.blocks.get(examples) ?? [];
    const inShell: Action[] = [];
    planned.inShell.push(inShell);
    for (const action of plan.scenario.segments[segment]?.actions ?? []) {
      const { block, flags } = action;
      const example = examples.examples[block] as Example;
      const record = (fact: FactBody): void => {
        // The pages that this one continues have facts of their own.
        if (segment === ownSegment(plan)) planned.facts.push({ ...fact, segment, block });
      };
      if (action.kind === 'divergence') {
        inShell.push(action);
      } else if (flags.go && !satisfies(group.toolchain.version, flags.go)) {
        record({ kind: 'untried', note: `it needs Go ${flags.go}`, isSkipped: true });
      } else {
        const typed = typedBlocks.find(({ index }) => index === block);
        const types = typed && typeResultOf(typed, plan.project);
        const { next, untried, compiledAs } = decide(action, types, group.included.get(example), circumstances);
        if (typed) record({ ...typed.fact, compiledAs });
        if (untried) record({ kind: 'untried', ...untried });
        if (next && !isOnlyCompiledOnHost(next)) inShell.push(next);
        if (segment !== ownSegment(plan)) continue;
        if (next && isOnlyCompiledOnHost(next)) planned.onHost.push(next);
        if (typed && types?.hasPassed && settings.run && group.isNative)
          planned.valueBlocks.push(...valueBlockOf(typed, typedBlocks.indexOf(typed), example));
      }
    }
  }
  return planned;
}

function isOnlyCompiledOnHost(action: Action): action is ProgramAction & { program: { isOnHost: true } } {
  return action.kind === 'program' && action.program.isOnHost === true && !action.program.runs;
}

function decide(
  action: Action,
  types: TypeResult | undefined,
  included: CompileContext | undefined,
  circumstances: Circumstances,
): Decision {
  if (action.kind === 'go') {
    const decision = included
      ? decideForIncluded(action, included, circumstances)
      : decideForGo(action, types, circumstances);
    return circumstances.isTypesOnly ? { untried: decision.untried } : decision;
  }
  if (circumstances.run) return { next: action, compiledAs: 'file' };
  return types && !action.flags.compile_fail
    ? stopAtTypes
    : { untried: { note: 'nothing is run with --no-run', isSkipped: true } };
}
