import type { Project } from '../../go/project.ts';
import type { Fact, FactOf } from '../facts.ts';
import { typeDiagnostics } from './analyzer-diagnostics.ts';
import { errorsInOtherBlocks } from './diagnostics/compile.ts';
import { divergencesAfter } from './divergence.ts';
import { rules } from './generated.ts';
import type { CheckedFact, Context, Reported, Unlocated } from './rule.ts';
import { suppressionFor } from './suppress.ts';
import { afterCulprit } from './suppressions/earlier-step.ts';

/** Gives each fact to every rule that reads its kind, and then asks whether a suppression covers what they report. */
export function applyRules(facts: Fact[], project: Project | undefined): CheckedFact[] {
  const context: Context = { project, divergences: [] };
  const checked = facts.map((fact): CheckedFact => {
    const diagnostics = diagnosticsOf(fact, context);
    context.divergences = divergencesAfter({ fact, diagnostics }, context.divergences);
    return { fact, diagnostics };
  });
  // The type checker's diagnostics come last, because the compiler may overrule them.
  const compiled = new Map(checked.filter(isKind('compile')).map((each) => [idOf(each.fact), each]));
  for (const each of checked.filter(isKind('types')))
    each.diagnostics = typeDiagnostics(each.fact, project, compiled.get(idOf(each.fact)));
  return checked;
}

const idOf = ({ segment, block }: Fact): string => `${segment} ${block}`;

export function isKind<Kind extends Fact['kind']>(kind: Kind) {
  return (checked: CheckedFact): checked is CheckedFact<FactOf<Kind>> => checked.fact.kind === kind;
}

function diagnosticsOf(fact: Fact, context: Context): Unlocated[] {
  const found = reportsOn(fact, context);
  if (found.length === 0) return [];
  const suppression = suppressionFor(fact, context);
  if (suppression) return found.map((each) => ({ ...each, suppression }));
  // When Go fails on the code of another block, that block is the one to correct.
  const culprits = errorsInOtherBlocks(fact);
  return [...culprits, ...found.map((each) => ({ ...each, suppression: afterCulprit(fact, culprits[0]?.at.block) }))];
}

export function reportsOn(fact: Fact, context: Context): Unlocated[] {
  return rules.flatMap(({ name, check }) => {
    const read = check?.[fact.kind] as
      | ((fact: Fact, context: Context) => Reported | Reported[] | undefined)
      | undefined;
    return [read?.(fact, context) ?? []]
      .flat()
      .map((reported) => ({ ...reported, rule: name, at: { block: fact.block, ...reported.at } }));
  });
}

export function hasUnsuppressed({ diagnostics }: CheckedFact): boolean {
  return diagnostics.some(({ suppression }) => !suppression);
}
