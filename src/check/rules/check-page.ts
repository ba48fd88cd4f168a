import type { Diagnostic } from '../../core/diagnostic.ts';
import { goCallsOf } from '../collect/go-calls.ts';
import type { Fact } from '../facts.ts';
import { whyNotRun } from '../select/actions.ts';
import { ownSegment, type PagePlan } from '../select/plan-site.ts';
import type { ToolchainName } from '../verdict.ts';
import { applyRules } from './apply-rules.ts';
import { mergeDuplicates } from './duplicates.ts';
import { locate } from './locate.ts';
import type { CheckedFact } from './rule.ts';

/** A page on one toolchain, with the facts about it and about the pages that it continues. */
export interface PageFacts {
  plan: PagePlan;
  /** Absent if the page has not been checked. */
  toolchain: ToolchainName | undefined;
  /** Why the page was not checked on this toolchain. */
  skipped?: string;
  facts: Fact[];
}

export interface CheckedPage extends Omit<PageFacts, 'facts'> {
  /** The facts about the page's own blocks. */
  facts: CheckedFact[];
  /** One for each mistake, with its default severity. */
  diagnostics: Diagnostic[];
}

/** Applies all rules to a page's blocks. */
export function checkPage(page: PageFacts): CheckedPage {
  const { plan, toolchain, skipped = plan.disabled } = page;
  if (!toolchain || skipped) return { ...page, skipped, facts: [], diagnostics: [] };
  const segment = ownSegment(plan);
  // Reading the calls of go costs next to nothing, so these facts are not collected ahead and recorded with the others.
  const calls = plan.examples
    .filter((example) => whyNotRun(example)?.status !== 'skipped')
    .flatMap((example) => goCallsOf(example).map((call) => ({ ...call, segment, block: example.index })));
  const facts = applyRules([...page.facts, ...calls], plan.project).filter(({ fact }) => fact.segment === segment);
  return { ...page, facts, diagnostics: mergeDuplicates(facts).map((found) => locate(found, plan)) };
}
