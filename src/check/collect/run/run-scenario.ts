import { hashOf } from '../../../core/hash.ts';
import { brokenToolchain } from '../../../go/toolchains.ts';
import type { Fact } from '../../facts.ts';
import { createShellEnvironment, type EnvironmentSettings } from '../../sandbox/environment.ts';
import { Shell } from '../../sandbox/shell.ts';
import type { Action, ProgramAction } from '../../select/actions.ts';
import { commandsToRepeat, mayCache } from '../../select/further-work.ts';
import type { Scenario, Segment } from '../../select/plan-site.ts';
import { collectEndedJobs } from './background-jobs.ts';
import { compileOpenFiles } from './compile-files.ts';
import { chooseEditPositions, runFile } from './edit-files.ts';
import { runGo } from './run-go.ts';
import { runTranscript } from './run-transcript.ts';
import { defaultTimeout, record, recordDivergence, type Session } from './session.ts';
import { compareTerminals } from './terminals.ts';
import { runValues } from './values.ts';
import { WrittenFiles } from './written-files.ts';

export async function withShell<T>(settings: EnvironmentSettings, work: (shell: Shell) => Promise<T>): Promise<T> {
  const environment = createShellEnvironment(settings);
  const shell = new Shell(environment);
  try {
    return await work(shell);
  } finally {
    await shell.close();
    environment.remove();
  }
}

/** Follows a scenario in one workspace, as a reader would, and gives the facts of all its pages. */
export async function runScenario(
  scenario: Scenario,
  settings: EnvironmentSettings,
  timeout: number,
  onHost: Session['onHost'],
): Promise<Fact[]> {
  const follow = (repeating?: Session['repeating']): Promise<Fact[]> =>
    withShell(settings, async (shell) => {
      const { toolchain, libraries, network } = settings;
      const session: Session = {
        ...{ shell, scenario, toolchain, libraries, timeout, repeating, onHost },
        hasNetwork: network !== undefined,
        files: new WrittenFiles(),
        hasMadeFiles: false,
        segment: 0,
        facts: [],
        jobs: [],
        terminals: [],
        guessedCode: [],
        shownFailures: new Set(),
      };
      for (const [index, segment] of scenario.segments.entries()) {
        session.segment = index;
        await runSegment(segment, session);
      }
      return session.facts;
    });
  const facts = await follow();
  if (facts.some(blamesToolchain)) await refuseBrokenToolchain(settings, timeout);
  // A command that is run again in place would meet what its first run has left, so the whole scenario is followed again.
  const toRepeat = commandsToRepeat(facts);
  if (toRepeat.length > 0) await follow(new Map(toRepeat.map((fact) => [fact.step, fact])));
  return facts;
}

async function runSegment({ actions }: Segment, session: Session): Promise<void> {
  const { repeating, segment } = session;
  const passed = new Map<string, Fact[]>();
  /** A page often shows one included program in several excerpts, and it is enough to run that once. */
  const runOnce = async (action: ProgramAction): Promise<Fact[]> => {
    const { name, source, flags, expected, program, isIncluded, block } = action;
    const key = hashOf(name, source, flags, expected, program.context);
    const facts = passed.get(key)?.map((fact) => ({ ...fact, block })) ?? (await runGo(action, session));
    if (isIncluded && !flags.compile_fail && mayCache(facts, segment)) passed.set(key, facts);
    return facts;
  };
  for (const action of actions) {
    if (repeating?.size === 0) return;
    if (action.kind === 'divergence') recordDivergence(action.block, action.divergence, session);
    else if (action.kind === 'transcript') await runTranscript(action, session);
    else if (action.kind === 'file') await runFile(action, session);
    else if (action.kind === 'values') await runValues(action, session);
    else if (action.kind === 'program' && !repeating) session.facts.push(...(await runOnce(action)));
    recordOverrun(action, session);
  }
  await compareTerminals(session);
  await collectEndedJobs(session);
  await chooseEditPositions(session);
  await compileOpenFiles(() => 'last', session);
  recordOverrun(
    actions.findLast(({ kind }) => kind !== 'divergence'),
    session,
  );
}

/** A background job may have passed the limit, so it is put down to the block during which that happened. */
function recordOverrun(action: Action | undefined, session: Session): void {
  const { shell } = session;
  if (!shell.overrun || !action || action.kind === 'divergence' || action.kind === 'values') return;
  record(action.block, { kind: 'limit', ...shell.overrun }, session);
  shell.overrun = undefined;
}

/** Whether Go or the shell has complained in a way that a damaged Go installation would cause. */
function blamesToolchain(fact: Fact): boolean {
  const lines = 'printed' in fact ? fact.printed : fact.kind === 'compile' ? fact.output : [];
  return lines.some((line) =>
    /GOROOT|not in std|no such tool|\/(bin\/go|pkg\/tool)\b|go: command not found|\bgo is not|does not match go tool/.test(
      line,
    ),
  );
}

/** Before a page is blamed, the toolchain has to show that it works where the page ran. */
async function refuseBrokenToolchain(settings: EnvironmentSettings, timeout: number): Promise<void> {
  const { status, output } = await withShell({ ...settings, env: {} }, (shell) =>
    shell.runAside('go list errors >/dev/null && go tool compile -V', Math.max(timeout, defaultTimeout)),
  );
  if (status !== 0) throw brokenToolchain(settings.toolchain, output.trim());
}
