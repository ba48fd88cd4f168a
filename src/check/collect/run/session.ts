import { sum } from '../../../core/collections.ts';
import { formatDuration, parseDuration } from '../../../core/duration.ts';
import { languageOf } from '../../../core/go-version.ts';
import { shorten } from '../../../core/text.ts';
import type { Divergence, Reason } from '../../../examples/causes.ts';
import { readGoCommand } from '../../../examples/go-command.ts';
import { commandsIn } from '../../../examples/shell/syntax.ts';
import { home } from '../../../examples/workspace.ts';
import type { Libraries } from '../../../go/libraries.ts';
import type { Toolchain } from '../../../go/toolchains.ts';
import type { Flags } from '../../../page/types.ts';
import { createMatcher, type Matcher } from '../../compare/matcher.ts';
import { goLine, visibleLines } from '../../compare/normalize.ts';
import type { BlockId, Fault } from '../../facts.ts';
import type { JobId } from '../../sandbox/jobs.ts';
import { type Execution, outputLimitBytes, type Shell } from '../../sandbox/shell.ts';
import type { CommandAction, Decision, TranscriptAction } from '../../select/actions.ts';
import type { Scenario } from '../../select/plan-site.ts';
import type { HostUnit } from '../compile/unit.ts';
import type { Outcomes } from './outcomes.ts';
import type { WrittenFiles } from './written-files.ts';

export const defaultTimeout = 60_000;

/** A doubt, and the block that first gave rise to it. */
export interface StandingDoubt extends Divergence {
  source: BlockId;
  /** The command that was not run, or did not do its work. */
  command?: string;
  /** What it printed, if it was a failure. That is reported once. */
  printed?: string[];
}

/** What a command has left running with `&`. */
export interface PageJob extends JobId, BlockId {
  step: CommandAction;
  isGuess?: boolean;
  /** It has ended, or the page has seen to it. */
  isJudged: boolean;
}

/** A command that keeps a terminal of its own while the page goes on. */
export interface Terminal extends JobId {
  step: CommandAction;
  action: TranscriptAction;
  /** Where its output goes. */
  log: string;
  /** The page's code when it started. */
  revision: number;
  /** Its output has been compared, or need not be. */
  isJudged: boolean;
}

/** The commands whose output differed from the page, and may differ from itself. See `second-look.ts`. */
export interface SecondLook {
  questions: Map<CommandAction, { fault: Fault; printed: string[]; answer?: Reason }>;
  /** How many of them are still to be looked at. */
  left: number;
  isUnderWay: boolean;
}

/** What the actions of one scenario share. */
export interface Session {
  shell: Shell;
  scenario: Scenario;
  toolchain: Toolchain;
  libraries: Libraries;
  /** Has the caller's go command compile some files, outside the sandbox. */
  onHost(decision: Decision): Promise<HostUnit>;
  timeout: number;
  hasNetwork: boolean;
  files: WrittenFiles;
  /** The index of the segment that is running. */
  segment: number;
  /** Those of the segment that is running. */
  outcomes: Outcomes;
  jobs: PageJob[];
  terminals: Terminal[];
  divergences: StandingDoubt[];
  secondLook: SecondLook;
  /** A command has made something that a later one could look at. */
  hasMadeFiles: boolean;
  /** The limit of the command that ran last. */
  lastTimeout: number;
  /** The tests and Examples that the page has shown failing. */
  shownFailures: Set<string>;
}

/** Runs a script on docproof's own behalf. A page's tight limit is meant for its programs, not for this. */
export function runTool(script: string, { shell, timeout }: Session): Promise<Execution> {
  return shell.runAside(script, Math.max(timeout, 5 * defaultTimeout));
}

/** A command's time limit. Fuzzing first builds all that it uses anew, and then takes as long as it is told to. */
export function timeoutFor({ command }: CommandAction, { flags }: TranscriptAction, session: Session): number {
  const words = commandsIn(command).flatMap((each) => readGoCommand(each)?.flags ?? []);
  const fuzzing = words.map((word) =>
    /^--?fuzz=/.test(word) ? defaultTimeout : (parseDuration(/^--?fuzztime=(.*)/.exec(word)?.[1] ?? '') ?? 0),
  );
  session.lastTimeout = flags.timeout ?? session.timeout + sum(fuzzing);
  return session.lastTimeout;
}

function showsHome({ segments }: Scenario): boolean {
  const transcripts = segments.flatMap(({ actions }) => actions.filter((action) => action.kind === 'transcript'));
  return transcripts.some(({ commands }) =>
    commands.some(({ output }) => output.some((line) => line.includes(`${home}/`))),
  );
}

export function matcherFor({ scenario, toolchain }: Session, command: string, flags: Flags, isGuess = false): Matcher {
  const [major, minor] = (languageOf(toolchain.version) ?? '').split('.').map(Number);
  // Go 1.26.0 wrote the release before its own.
  const ownLines = [
    toolchain.version.slice(2),
    `${major}.${minor}`,
    `${major}.${minor}.0`,
    `${major}.${Number(minor) - 1}.0`,
  ];
  const isSetByPage = (version: string): boolean =>
    scenario.segments.some(({ actions }) =>
      actions.some((action) => {
        const texts =
          action.kind === 'transcript'
            ? action.commands.map((each) => each.command)
            : action.kind === 'file'
              ? [action.text]
              : [];
        return texts.some((text) => text.match(/\bgo[ =@]\d[\w.]*/g)?.some((found) => found.slice(3) === version));
      }),
    );
  return createMatcher({
    command,
    exact: flags.exact === true,
    isLoose: isGuess && !showsHome(scenario),
    siteRules: scenario.normalize,
    isOwnGoLine: (line) =>
      /go[. ](mod|work)\b/.test(command) &&
      goLine.test(line) &&
      ownLines.includes(line.slice(3)) &&
      !isSetByPage(line.slice(3)),
  });
}

/** The start of an output, short enough for a report. */
export function excerptOf(output: string, length = 40): string[] {
  const lines = visibleLines(output.slice(0, 100_000)).map((line) => shorten(line, 400));
  return lines.length > length ? [...lines.slice(0, length), '…'] : lines;
}

export function troubleWith({ trouble, output }: Execution, timeout: number): Fault | undefined {
  if (trouble === 'syntax') {
    const cause = /bash: (?:warning: )?(.*)/.exec(output)?.[1] ?? 'syntax error';
    return {
      rule: 'shell-syntax',
      message: `bash cannot parse the command: ${cause}`,
      help: 'Close its quotes, brackets and heredocs before the next prompt.',
    };
  }
  if (trouble === 'timeout') {
    const help = 'Give a slow block timeout=5m. Mark a server\'s block "console background".';
    return {
      rule: 'limit',
      message: `the command timed out after ${formatDuration(timeout)}`,
      output: excerptOf(output, 5),
      help,
    };
  }
  if (!trouble) return undefined;
  if (trouble === 'limit') return { rule: 'limit', message: 'the command was stopped at a limit' };
  return {
    rule: 'limit',
    message: `the command printed more than the output limit of ${outputLimitBytes / 1024 / 1024} MiB`,
    output: excerptOf(output, 5),
  };
}
