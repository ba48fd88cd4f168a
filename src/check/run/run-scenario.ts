import { hashOf } from '../../core/hash.ts';
import { Shell } from '../machine/shell.ts';
import { type StageSettings, setStage } from '../machine/stage.ts';
import type { Decision, FileAction, GoAction } from '../plan/actions.ts';
import type { Scenario, Segment } from '../plan/plan-site.ts';
import { judgeJobs } from './background-jobs.ts';
import type { Outcome } from './outcome.ts';
import { Outcomes } from './outcomes.ts';
import { proveFiles } from './prove-files.ts';
import { runGo } from './run-go.ts';
import { runTranscript } from './run-transcript.ts';
import type { Session } from './session.ts';
import { findFile, writeFile } from './write-file.ts';
import { WrittenFiles } from './written-files.ts';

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
export function runScenario(scenario: Scenario, settings: StageSettings, timeout: number): Promise<Outcome[][]> {
  return withShell(settings, async (shell) => {
    const { toolchain, libraries, network } = settings;
    const session: Session = {
      shell,
      scenario,
      toolchain,
      libraries,
      timeout,
      hasNetwork: network !== undefined,
      files: new WrittenFiles(),
      segment: 0,
      outcomes: new Outcomes(),
      jobs: [],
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
}

async function runSegment({ actions }: Segment, session: Session): Promise<void> {
  const passedPrograms = new Map<string, Outcome>();
  /** A page often shows one program in several excerpts. */
  const runOnce = async (action: GoAction): Promise<Outcome> => {
    const key = action.isIncluded ? hashOf(action.name, action.source, action.flags, action.expected) : undefined;
    const outcome = (key && passedPrograms.get(key)) || (await runGo(action, action.decision as Decision, session));
    if (key && outcome.status === 'passed') passedPrograms.set(key, outcome);
    return { ...outcome, block: action.block };
  };
  for (const action of actions) {
    if (action.kind === 'transcript') await runTranscript(action, session);
    else if (action.kind === 'file') await runFile(action, session);
    else session.outcomes.revise(await runOnce(action));
  }
  await judgeJobs(session);
  await proveFiles(() => 'last', session);
}

async function runFile(action: FileAction, session: Session): Promise<void> {
  const path = action.flags.append ? undefined : await findFile(action.path, session);
  if (path !== undefined) await proveFiles((file) => (file.path === path ? 'replaced' : 'early'), session);
  session.outcomes.revise(await writeFile(action, session));
  // What a program prints may rest on files that the page goes on to change.
  if (action.program) await proveFiles(({ open }) => (open.at(-1)?.action === action ? 'early' : undefined), session);
}
