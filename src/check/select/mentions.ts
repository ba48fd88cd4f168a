import { groupBy } from '../../core/collections.ts';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { headsOtherCode, meansVersionOf, speaksOfOtherCode } from '../../examples/cues/prose.ts';
import type { ProseFacts } from '../../go/type-checker.ts';
import type { Passage, ProseMention } from '../../page/types.ts';
import { faultsInCommand } from '../collect/go-calls.ts';
import type { Fault } from '../facts.ts';
import { levelOf } from '../judge/judge.ts';
import { settingsFor } from '../judge/settings.ts';
import { howToIgnore, projectProblem } from '../report/problems.ts';
import { fixInProse } from '../rules/locate-fix.ts';
import { mentions as mentionsWord } from '../rules/names.ts';
import { absenceIn } from '../rules/type-checker.ts';
import type { PagePlan } from './plan-site.ts';

export interface PlacedMention extends ProseMention {
  passage: Passage;
}

/** What a page's prose says of the code as it is. A link or a comment's first word is to be right whatever is said around it. */
export function mentionsOf({ page }: PagePlan): PlacedMention[] {
  const { passages, title = '', packageFolder } = page.content;
  if (!packageFolder && [title, ...page.source.path.split('/').slice(-1)].some((name) => headsOtherCode.test(name)))
    return [];
  return passages.flatMap((passage) => {
    const isOfOtherCode =
      speaksOfOtherCode.test(passage.text) ||
      passage.under.some(
        (words) =>
          !words.startsWith('The comment on') && (words.length < 80 ? headsOtherCode : speaksOfOtherCode).test(words),
      );
    return passage.mentions
      .filter(({ kind }) => !isOfOtherCode || kind === 'link' || kind === 'opening')
      .map((mention) => ({ ...mention, passage }));
  });
}

/** The findings in a page's prose. `facts` are the type checker's, for these same mentions. */
export function proseProblems(plan: PagePlan, mentions: PlacedMention[], facts: ProseFacts = {}): Diagnostic[] {
  const { project, site, page } = plan;
  const problemAt = (mention: PlacedMention, { rule, message, help, fix: edits }: Fault, shift = 0): Diagnostic[] => {
    const { passage, line, column } = mention;
    const level = levelOf(rule, settingsFor(site, passage)(rule), true);
    const mend = help ?? `Mend the text, or ${howToIgnore(rule, plan)}.`;
    return level === 'off'
      ? []
      : [
          {
            file: page.source.label,
            line,
            column: column + shift,
            severity: level,
            message,
            help: mend,
            rule,
            fix: edits && fixInProse(page.source, mention, edits),
          },
        ];
  };
  const named = (facts.diagnostics ?? []).flatMap((finding) => {
    const mention = mentions[finding.mention] as PlacedMention;
    // A sentence that has both names is about the two.
    const hasBoth =
      !finding.isTypo &&
      finding.fix?.some(
        ({ text }) => /^[A-Z]\w*$/.test(text) && text !== finding.name && mentionsWord(mention.passage.text, text),
      );
    if (mention.kind !== 'url' && mention.kind !== 'import')
      return problemAt(mention, hasBoth ? { ...finding, fix: undefined } : finding, finding.column - 1);
    const isOfOtherVersion = finding.name?.includes('/') && meansVersionOf(finding.name, mention.passage.text);
    return isOfOtherVersion ? [] : problemAt(mention, finding);
  });
  const called = mentions.flatMap((mention) => {
    const circumstances = {
      isSure: false,
      around: [...mention.passage.under, mention.passage.text].join('\n'),
      project,
    };
    const faults =
      mention.kind === 'code' ? faultsInCommand(mention.text.replace(/^\$ /, ''), circumstances, mention.text) : [];
    return faults.flatMap((fault) => problemAt(mention, fault));
  });
  const cause = absenceIn(facts, project)?.cause;
  const unchecked = cause?.project ? [{ ...projectProblem(cause, cause.project), severity: 'warning' as const }] : [];
  // A name and its link are one mistake.
  const once = [
    ...groupBy([...named, ...called], ({ line, message, fix }) => `${line} ${message} ${!fix}`).values(),
  ].map((same) => {
    const fix = same.flatMap((each) => each.fix ?? []);
    return { ...(same[0] as Diagnostic), fix: fix.length > 0 ? fix : undefined };
  });
  return [...unchecked, ...once.sort((a, b) => a.line - b.line || a.column - b.column)];
}
