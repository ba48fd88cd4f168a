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
  severity: Severity;
  /** No setting or ignore comment changes it. */
  isAlwaysOn?: boolean;
  /** What it finds is not what makes the command fail in the sandbox, so it is reported beside such a failure. */
  isApartFromRuns?: boolean;
  check?: { [Kind in Fact['kind']]?: (fact: FactOf<Kind>, context: Context) => Reported | Reported[] | undefined };
}

/** A diagnostic before it is located on the page. Its `at` and its `fix` count the lines of a block's text. */
export type Unlocated = Omit<Diagnostic, keyof Location | 'severity'> & { rule: string; at: BlockPosition };

/** What a rule returns. Its name is filled in, and so is the block of the fact unless it gives another. */
export type Reported = Omit<Unlocated, 'rule' | 'at'> & { at?: Partial<BlockPosition> };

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
export interface CheckedFact<Own extends Fact = Fact, Found = Unlocated> {
  fact: Own;
  diagnostics: Found[];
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

export type Grounds = Omit<Suppression, 'rule'> | undefined;

/** A rule that says why a diagnostic does not show the page to be wrong. It has a function for each sort that it covers. */
export interface SuppressionRule extends RuleInfo {
  typeError?(error: TypeErrorFacts): Grounds;
  /** The compiler has rejected a block that is not marked `compile_fail`. */
  compileError?(fact: FactOf<'compile'>, context: Context): Grounds;
  write?(fact: FactOf<'write'>): Grounds;
  program?(fact: FactOf<'program'>): Grounds;
  command?(fact: FactOf<'command'>, context: Context): Grounds;
  /** As `command`, but only where docproof guessed that the command is to be run, and it has no typo. */
  guessedCommand?(fact: FactOf<'command'>, context: Context): Grounds;
  /** A background job of a block without marks has failed. */
  job?(fact: FactOf<'job'>, context: Context): Grounds;
  prose?(reported: GoReport, mention: PlacedMention): Grounds;
}
