import { formatDuration } from '../../core/duration.ts';
import { languageOf } from '../../core/go-version.ts';
import { shorten } from '../../core/text.ts';
import type { Libraries } from '../../go/libraries.ts';
import type { Toolchain } from '../../go/toolchains.ts';
import type { Flags } from '../../page/types.ts';
import { createMatcher, type Matcher } from '../compare/matcher.ts';
import { goLine, visibleLines } from '../compare/normalize.ts';
import { type Execution, outputLimitBytes, type Shell } from '../machine/shell.ts';
import type { Scenario } from '../plan/plan-site.ts';
import type { PageJob } from './background-jobs.ts';
import type { Fault } from './outcome.ts';
import type { Outcomes } from './outcomes.ts';
import type { WrittenFiles } from './written-files.ts';

export const defaultTimeout = 60_000;

/** What the actions of one scenario share. */
export interface Session {
  shell: Shell;
  scenario: Scenario;
  toolchain: Toolchain;
  libraries: Libraries;
  timeout: number;
  hasNetwork: boolean;
  files: WrittenFiles;
  /** The index of the segment that is running. */
  segment: number;
  /** Those of the segment that is running. */
  outcomes: Outcomes;
  jobs: PageJob[];
  /** The tests and Examples that the page has shown failing. */
  shownFailures: Set<string>;
}

/** Runs a script on docproof's own behalf. A page's tight limit is meant for its programs, not for this. */
export function runTool(script: string, { shell, timeout }: Session): Promise<Execution> {
  return shell.runAside(script, Math.max(timeout, 5 * defaultTimeout));
}

export function matcherFor({ scenario, toolchain }: Session, command: string, flags: Flags): Matcher {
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
      message: `bash cannot parse the command: ${cause}`,
      hint: 'Close its quotes, brackets and heredocs before the next prompt.',
    };
  }
  if (trouble === 'timeout') {
    const hint = "Give a slow block timeout=5m; end a server's command with &.";
    return { message: `the command timed out after ${formatDuration(timeout)}`, output: excerptOf(output, 5), hint };
  }
  if (!trouble) return undefined;
  return {
    message: `the command printed more than the output limit of ${outputLimitBytes / 1024 / 1024} MiB`,
    output: excerptOf(output, 5),
  };
}

export function needsNetwork(output: string): boolean {
  return /GOPROXY=off|file:\/\/\/docproof\/modules|Could not resolve host|dial tcp: lookup|network is unreachable/i.test(
    output,
  );
}

/** What to do about a failure that comes of the site's settings, not of the page. */
export function hintFor({ hasNetwork }: Session, output: string): string | undefined {
  if (needsNetwork(output) && !hasNetwork) {
    return 'Examples have no network. List what they fetch under "modules" in docproof.json, or pass --network.';
  }
  const isOutsideModule =
    /go\.mod file not found|cannot find main module|when current directory is not in a module/.test(output);
  return isOutsideModule
    ? 'If the page is from the time of GOPATH, give its version "env": {"GO111MODULE": "off"}.'
    : undefined;
}
