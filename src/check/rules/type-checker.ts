import { count } from '../../core/text.ts';
import { causes, lacksModules, lacksProject, type Reason } from '../../examples/causes.ts';
import type { Fragment } from '../../examples/fragments.ts';
import type { Project } from '../../go/project.ts';
import type { BlockFacts, GoDiagnostic } from '../../go/type-checker.ts';
import { type Addition, type Excuse, type Excused, type Fault, type Outcome, unproved } from '../facts.ts';
import { proofOfTypes } from '../judge/judge.ts';
import { excuseForCode } from './index.ts';
import { isBeyondIntent } from './names.ts';
import { shownError } from './suppressions/shown-error.ts';

/** A Go block, with what the type checker has said of it. */
export interface TypedBlock {
  index: number;
  fragment: Fragment;
  facts: BlockFacts;
  isDraft: boolean;
}

export interface TypeEvidence {
  outcome: Outcome;
  /** What stands whether or not Go goes on to compile and run the block. */
  advice?: Addition;
  /** Of its faults, the names that a real package lacks. */
  missingNames: Fault[];
  /** Why such a name was let off, if the page does not confirm that it is meant. */
  nameInDoubt?: Reason;
}

/** Enough to fix a block; more are seldom separate mistakes. */
const mostFaults = 10;

function faultOf({ rule, line, column, message, formerly, help, fix }: GoDiagnostic): Fault {
  return { rule, message, formerly, offset: line - 1, column, help, fix };
}

/** The first finding of each line, and any other misspelling there. */
function onePerMistake(diagnostics: GoDiagnostic[]): GoDiagnostic[] {
  return diagnostics.filter((finding, at) => {
    const before = diagnostics.slice(0, at).filter(({ line }) => line === finding.line);
    return before.length === 0 || (finding.isTypo && !before.some(({ message }) => message === finding.message));
  });
}

function excuseOf(
  finding: GoDiagnostic,
  { fragment, facts, isDraft }: TypedBlock,
  project: Project | undefined,
): Excuse | undefined {
  const code = fragment.text.split('\n')[finding.line - 1]?.trim() ?? '';
  const block = { ...facts, diagnostics: facts.diagnostics?.filter(({ isNonBlocking }) => !isNonBlocking) };
  return excuseForCode({ finding, code, fragment, block, isDraft, project });
}

/** The diagnostics that no excuse lets off. */
export function standingIn(block: TypedBlock, project: Project | undefined): GoDiagnostic[] {
  return block.fragment.mustNotCompile
    ? []
    : (block.facts.diagnostics ?? []).filter((finding) => !excuseOf(finding, block, project));
}

/** Applies the excuses to the type checker's diagnostics. */
export function evidenceOfTypes(block: TypedBlock, project: Project | undefined): TypeEvidence {
  const { index, fragment, facts } = block;
  const { unread, undeclared: gaps = [], unknown = [] } = facts;
  const those = (wanted: boolean): GoDiagnostic[] =>
    (facts.diagnostics ?? []).filter(({ isNonBlocking = false }) => isNonBlocking === wanted);
  const [diagnostics, advice] = [those(false), those(true)];
  if (unread) {
    const cause = unread.kind === 'limit' ? causes.tooLarge : fragment.isMarked ? causes.notGo : causes.noExample;
    return { outcome: unproved(index, unread.reason, cause), missingNames: [] };
  }
  // Without a module's path, there is no telling which of the unknown names are the project's.
  if (project?.modulePaths.includes('') && unknown.length > 0) {
    const reason = 'It names no module. Go needs a module line, in UTF-8.';
    const cause = lacksProject(project, reason);
    return { outcome: unproved(index, 'the project does not load', cause), missingNames: [] };
  }
  const excuses = new Map(
    [...diagnostics, ...advice, ...gaps].map((finding) => [finding, excuseOf(finding, block, project)]),
  );
  const standing = onePerMistake(diagnostics.filter((finding) => !excuses.get(finding))).slice(0, mostFaults);
  // A gap is no fault, but the page may be about it.
  const letOff = [
    ...onePerMistake(diagnostics.filter((finding) => excuses.get(finding))),
    ...gaps.filter((gap) => excuses.get(gap)?.rule === shownError.name),
  ];
  const asExcused = (finding: GoDiagnostic): Excused => {
    const { rule = '', because = '' } = excuses.get(finding) ?? {};
    return { fault: faultOf(finding), rule, because };
  };
  const excused = letOff.map(asExcused);
  const advised = advice.filter(({ line }) => !standing.some((finding) => finding.line === line));
  const doubtAmong = (some: GoDiagnostic[]) => some.map((finding) => excuses.get(finding)?.reason).find(Boolean);
  const divergence = doubtAmong(diagnostics);
  const absence = absenceIn(facts, project);
  const reason = absence?.cause.project ? absence : (divergence ?? absence);
  const remark =
    excused.length > 0
      ? `${count(excused.length, 'error')} let off`
      : unknown.length > 0
        ? `${count(unknown.length, 'name')} unknown`
        : undefined;
  return {
    outcome: {
      block: index,
      faults: standing.map(faultOf),
      excused,
      proof: proofOfTypes(facts, divergence !== undefined),
      unknown,
      note: reason?.note ?? remark,
      cause: reason?.cause,
    },
    advice:
      advised.length + standing.length === 0
        ? undefined
        : {
            block: index,
            faults: advised.filter((finding) => !excuses.get(finding)).map(faultOf),
            explained: standing.map(faultOf),
            excused: advised.filter((finding) => excuses.get(finding)).map(asExcused),
          },
    missingNames: standing.filter(isBeyondIntent).map(faultOf),
    nameInDoubt: doubtAmong(diagnostics.filter(isBeyondIntent)),
  };
}

/** The gravest reason for which a package that the block needs is not there. */
export function absenceIn(
  { absent = [] }: Pick<BlockFacts, 'absent'>,
  project: Project | undefined,
): Reason | undefined {
  const broken = absent.filter(({ why }) => why === 'broken');
  const own = broken.find(({ isProjects }) => isProjects);
  if (own && project) {
    const cause = lacksProject(project, own.reason ?? '');
    return { note: `the project's package ${own.path} does not load`, cause };
  }
  if (broken[0]) return { note: `the package ${broken[0].path} does not compile here`, cause: causes.brokenPackage };
  const excluded = absent.find(({ why }) => why === 'other-build');
  if (excluded) return { note: `this build leaves out all of ${excluded.path}`, cause: causes.otherBuild };
  const lacking = absent.filter(({ why }) => why === 'not-provided').map(({ path }) => path);
  return lacking.length > 0
    ? { note: `nothing provides ${lacking.join(', ')}`, cause: lacksModules(lacking) }
    : undefined;
}
