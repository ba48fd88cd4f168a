import { hashOf } from '../../../core/hash.ts';
import { brokenToolchain } from '../../../go/toolchains.ts';
import { faulted, hasFaults, type Outcome } from '../../facts.ts';
import { type StageSettings, setStage } from '../../sandbox/environment.ts';
import { Shell } from '../../sandbox/shell.ts';
import type { Action, Decision, GoAction } from '../../select/actions.ts';
import type { Scenario, Segment } from '../../select/plan-site.ts';
import { judgeJobs } from './background-jobs.ts';
import { proveFiles } from './compile-files.ts';
import { chooseReadings, runFile } from './edit-files.ts';
import { Outcomes } from './outcomes.ts';
import { withoutVariation } from './repeat.ts';
import { runGo } from './run-go.ts';
import { runTranscript } from './run-transcript.ts';
import { defaultTimeout, type SecondLook, type Session } from './session.ts';
import { judgeTerminals } from './terminals.ts';
import { WrittenFiles } from './written-files.ts';

const mentionsToolchain = ({ faults, note }: Outcome): boolean =>
  /GOROOT|not in std|no such tool|\/(bin\/go|pkg\/tool)\b|go: command not found|\bgo is not|does not match go tool/.test(
    JSON.stringify([faults, note]),
  );

export async function withShell<T>(settings: StageSettings, work: (shell: Shell) => Promise<T>): Promise<T> {
  const stage = setStage(settings);
  const shell = new Shell(stage);
  try {
    return await work(shell);
  } finally {
    await shell.close();
    stage.remove();
  }
}

/** Follows a scenario in one workspace. Gives the outcomes of each segment. */
export async function runScenario(
  scenario: Scenario,
  settings: StageSettings,
  timeout: number,
  onHost: Session['onHost'],
): Promise<Outcome[][]> {
  const secondLook: SecondLook = { questions: new Map(), left: 0, isUnderWay: false };
  const follow = (): Promise<Outcome[][]> =>
    withShell(settings, async (shell) => {
      const { toolchain, libraries, network } = settings;
      const session: Session = {
        ...{ shell, scenario, toolchain, libraries, timeout, secondLook, onHost },
        lastTimeout: timeout,
        hasNetwork: network !== undefined,
        files: new WrittenFiles(),
        hasMadeFiles: false,
        segment: 0,
        outcomes: new Outcomes(),
        jobs: [],
        terminals: [],
        divergences: [],
        shownFailures: new Set(),
      };
      const outcomes: Outcome[][] = [];
      for (const [index, segment] of scenario.segments.entries()) {
        Object.assign(session, { segment: index, outcomes: new Outcomes() });
        await runSegment(segment, session);
        outcomes.push(session.outcomes.all());
      }
      return outcomes;
    });
  const outcomes = await follow();
  if (outcomes.flat().some(mentionsToolchain)) await refuseBrokenToolchain(settings, timeout);
  if (secondLook.left === 0) return outcomes;
  secondLook.isUnderWay = true;
  await follow();
  return outcomes.map((own) => own.map((outcome) => withoutVariation(outcome, secondLook)));
}

async function runSegment({ actions }: Segment, session: Session): Promise<void> {
  const { secondLook, segment } = session;
  const passedPrograms = new Map<string, Outcome>();
  /** A page often shows one program in several excerpts. */
  const runOnce = async (action: GoAction): Promise<Outcome> => {
    const key = action.isIncluded
      ? hashOf(action.name, action.source, action.flags, action.expected, action.decision?.lodging)
      : undefined;
    const outcome = (key && passedPrograms.get(key)) || (await runGo(action, action.decision as Decision, session));
    if (key && outcome.proof && !hasFaults(outcome)) passedPrograms.set(key, outcome);
    return { ...outcome, block: action.block };
  };
  for (const action of actions) {
    if (secondLook.isUnderWay && secondLook.left === 0) return;
    if (action.kind === 'divergence')
      session.divergences.push({ ...action.divergence, source: { segment, block: action.block } });
    else if (action.kind === 'transcript') await runTranscript(action, session);
    else if (action.kind === 'file') await runFile(action, session);
    else if (!secondLook.isUnderWay) session.outcomes.revise(await runOnce(action));
    reportOverrun(action, session);
  }
  await judgeTerminals(session);
  await judgeJobs(session);
  await chooseReadings(session);
  await proveFiles(() => 'last', session);
  reportOverrun(
    actions.findLast(({ kind }) => kind !== 'divergence'),
    session,
  );
}

/** It may have been a background job's doing, so it is the fault of the block during which it happened. */
function reportOverrun(action: Action | undefined, { shell, outcomes }: Session): void {
  if (!shell.overrun || !action || action.kind === 'divergence') return;
  const { limit, text } = shell.overrun;
  shell.overrun = undefined;
  const help = `If they need more, raise it in docproof.json: "limits": {"${limit}": …}`;
  outcomes.replace(
    faulted(action.block, { rule: 'limit', message: `the page's programs were stopped at the limit of ${text}`, help }),
  );
}

/** Before a page is blamed, the toolchain has to show that it works where the page ran. */
async function refuseBrokenToolchain(settings: StageSettings, timeout: number): Promise<void> {
  const { status, output } = await withShell({ ...settings, env: {} }, (shell) =>
    shell.runAside('go list errors >/dev/null && go tool compile -V', Math.max(timeout, defaultTimeout)),
  );
  if (status !== 0) throw brokenToolchain(settings.toolchain, output.trim());
}
