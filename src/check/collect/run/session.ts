import type { BlockId } from '../../../core/cause.ts';
import { sum } from '../../../core/collections.ts';
import { parseDuration } from '../../../core/duration.ts';
import { languageOf } from '../../../core/go-version.ts';
import type { Divergence } from '../../../examples/causes.ts';
import { readGoCommand } from '../../../examples/go-command.ts';
import { commandsIn } from '../../../examples/shell/syntax.ts';
import { home } from '../../../examples/workspace.ts';
import type { Libraries } from '../../../go/libraries.ts';
import type { Toolchain } from '../../../go/toolchains.ts';
import type { Flags } from '../../../page/types.ts';
import { createMatcher, type Matcher } from '../../compare/matcher.ts';
import { goLine } from '../../compare/normalize.ts';
import type { Fact, FactBody, FactOf } from '../../facts.ts';
import type { JobId } from '../../sandbox/jobs.ts';
import type { Execution, Shell } from '../../sandbox/shell.ts';
import type { CommandAction, TranscriptAction } from '../../select/actions.ts';
import type { Scenario } from '../../select/plan-site.ts';
import type { Program } from '../../select/program.ts';
import type { HostUnit } from '../compile/unit.ts';
import type { WrittenFiles } from './written-files.ts';

export const defaultTimeout = 60_000;

/** What a command has left running with `&`. */
export interface PageJob extends JobId, BlockId {
  step: CommandAction;
  inferred?: boolean;
  /** It has ended, or the page has waited for it or killed it. */
  isDone: boolean;
}

/** A command that keeps a terminal of its own while the page goes on. */
export interface Terminal extends JobId {
  step: CommandAction;
  action: TranscriptAction;
  /** Where its output goes. */
  log: string;
  /** The `revision` of the page's files when it started. */
  revision: number;
  /** Its output has been compared, or need not be. */
  isCompared: boolean;
}

/** What the actions of one scenario share. */
export interface Session {
  shell: Shell;
  scenario: Scenario;
  toolchain: Toolchain;
  libraries: Libraries;
  /** Has the user's go command compile some files, outside the sandbox. */
  onHost(program: Program): Promise<HostUnit>;
  timeout: number;
  hasNetwork: boolean;
  files: WrittenFiles;
  /** The index of the segment that is running. */
  segment: number;
  facts: Fact[];
  jobs: PageJob[];
  terminals: Terminal[];
  /** The blocks of code that the reader may have put into a file, although docproof has not. */
  guessedCode: Divergence[];
  /** Present in a second run: the commands that are still to be repeated, with their facts from the first run. */
  repeating?: Map<CommandAction, FactOf<'command'>>;
  /** A command has made something that a later one could look at. */
  hasMadeFiles: boolean;
  /** The tests and Examples that the page has shown failing. */
  shownFailures: Set<string>;
}

/** Records a fact about a block of the page that is being followed. */
export function record(block: number, fact: FactBody, { facts, segment }: Session): void {
  facts.push({ ...fact, segment, block });
}

export function recordDivergence(block: number, divergence: Divergence, session: Session): void {
  record(block, { kind: 'divergence', divergence }, session);
  if (divergence.code) session.guessedCode.push(divergence);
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
  return flags.timeout ?? session.timeout + sum(fuzzing);
}

function showsHome({ segments }: Scenario): boolean {
  const transcripts = segments.flatMap(({ actions }) => actions.filter((action) => action.kind === 'transcript'));
  return transcripts.some(({ commands }) =>
    commands.some(({ output }) => output.some((line) => line.includes(`${home}/`))),
  );
}

export function matcherFor({ scenario, toolchain }: Session, command: string, flags: Flags, isGuess = false): Matcher {
  const [major, minor] = (languageOf(toolchain.version) ?? '').split('.').map(Number);
  // The go line that `go mod init` writes. In Go 1.26.0 it names the release before.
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
