import type { BlockId } from '../../core/cause.ts';
import type { BlockPosition, Diagnostic, Location, Severity, Suppression } from '../../core/diagnostic.ts';
import type { Divergence } from '../../examples/causes.ts';
import type { Project } from '../../go/project.ts';
import type { Fact, FactOf, GoReport } from '../facts.ts';
import type { PlacedMention } from '../select/mentions.ts';

/** What the manual, SARIF and the schema of docproof.json say of a rule. */
export interface RuleInfo {
  name: string;
  /** Markdown for the manual. The first sentence states the rule's purpose. */
  doc: string;
  /**
   * A page about the module at the top of docs/rules.md that sets the rule off. The manual shows it, and a test checks it
   * with the real command. It may fence its blocks with `~~~`.
   */
  example?: string | { file: string; text: string };
}

/** A rule that reports mistakes. It has a function for each kind of fact that it reads. */
export interface Rule extends RuleInfo {
  /** The default in a block. In prose, every rule reports warnings unless a setting says otherwise. */
  severity: Severity;
  /** No setting or ignore comment changes it. */
  isAlwaysOn?: boolean;
  /** What it finds in a command makes that command fail, so a failure there is the same mistake and gets this rule's name. */
  explainsFailure?: boolean;
  check?: { [Kind in Fact['kind']]?: (fact: FactOf<Kind>, context: Context) => Reported | Reported[] | undefined };
}

// A `Diagnostic` is filled in by steps, and these two types only leave out the fields that are still to come.

/** What a rule returns. `apply-rules.ts` adds the rule's name, and the block of the fact unless the rule gives another. */
export type Reported = Omit<Unlocated, 'rule' | 'at'> & { at?: Partial<BlockPosition> };

/** Its `at` and `fix` count the lines of a block's text. `locate.ts` adds the position in the file, and the severity. */
export type Unlocated = Omit<Diagnostic, keyof Location | 'severity'> & { rule: string; at: BlockPosition };

/** What a rule may know besides its fact. */
export interface Context {
  project: Project | undefined;
  /** How the workspace may differ from the reader's at this point of the page. */
  divergences: OpenDivergence[];
}

export interface OpenDivergence extends Divergence {
  /** The block in which it began. */
  source: BlockId;
  /** The command that was not run, or that failed. */
  command?: string;
  /** What that command printed, if its failure was reported. */
  printed?: string[];
}

/** A fact with the diagnostics that the rules made of it. */
export interface CheckedFact<Own extends Fact = Fact> {
  fact: Own;
  diagnostics: Unlocated[];
}

/** A diagnostic of the type checker, with all that a suppression may want to know of it. */
export interface TypeErrorFacts extends Omit<FactOf<'types'>, 'kind'> {
  reported: GoReport;
  /** The line of code that it is on. */
  code: string;
  /** What came of compiling the block, if that was tried. */
  compiled?: CheckedFact<FactOf<'compile'>>;
  project: Project | undefined;
}

/** What a suppression rule returns: why it covers a diagnostic, or nothing if it does not. */
export type SuppressionReason = Omit<Suppression, 'rule'> | undefined;

/** A rule that says why a diagnostic does not show the page to be wrong. It has a function for each sort that it covers. */
export interface SuppressionRule extends RuleInfo {
  typeError?(error: TypeErrorFacts): SuppressionReason;
  /** The compiler has rejected a block that is not marked `compile_fail`. */
  compileError?(fact: FactOf<'compile'>, context: Context): SuppressionReason;
  write?(fact: FactOf<'write'>): SuppressionReason;
  program?(fact: FactOf<'program'>): SuppressionReason;
  command?(fact: FactOf<'command'>, context: Context): SuppressionReason;
  /** As `command`, but only where docproof guessed that the command is to be run, and it has no typo. */
  guessedCommand?(fact: FactOf<'command'>, context: Context): SuppressionReason;
  /** A background job of a block without marks has failed. */
  job?(fact: FactOf<'job'>, context: Context): SuppressionReason;
  prose?(reported: GoReport, mention: PlacedMention): SuppressionReason;
}
