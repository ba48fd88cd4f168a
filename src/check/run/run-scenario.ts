import { satisfies } from '../../core/go-version.ts';
import { hashOf } from '../../core/hash.ts';
import { Shell } from '../machine/shell.ts';
import { type StageSettings, setStage } from '../machine/stage.ts';
import type { Action } from '../plan/actions.ts';
import type { Scenario, Segment } from '../plan/plan-site.ts';
import type { Outcome } from './outcome.ts';
import { proveFile, writeFile } from './run-file.ts';
import { cannotRun, runGo } from './run-go.ts';
import { runTranscript } from './run-transcript.ts';
import type { Session } from './session.ts';
import { WrittenFiles, type WrittenPart } from './written-files.ts';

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
    const { toolchain, network } = settings;
    const files = new WrittenFiles();
    const session: Session = {
      shell,
      scenario,
      toolchain,
      timeout,
      files,
      hasNetwork: network !== undefined,
      segment: 0,
      hasBackgroundJobs: false,
    };
    const outcomes: Outcome[][] = [];
    for (const segment of scenario.segments) {
      outcomes.push(await runSegment(segment, session));
      session.segment++;
    }
    return outcomes;
  });
}

async function runSegment({ actions }: Segment, session: Session): Promise<Outcome[]> {
  const outcomes = new Map<number, Outcome>();
  const passedPrograms = new Map<string, Outcome>();
  const prove = async (parts: WrittenPart[], depth: 'parse' | 'compile'): Promise<void> => {
    for (const part of parts) {
      const { block, compiledWith, flags } = part.action;
      const isOpen = part.segment === session.segment && outcomes.get(block)?.status === 'passed';
      if (!isOpen || !compiledWith || (part.isProven && !flags.compile_fail)) continue;
      const outcome = await proveFile(part, depth, session);
      // A transcript that typed the file in keeps its own pass.
      const isOwnBlock = actions.some((action) => action === part.action);
      if (isOwnBlock || outcome.status === 'failed') outcomes.set(block, outcome);
    }
  };

  const run = async (action: Action): Promise<Outcome> => {
    const { block, flags } = action;
    if (flags.go && !satisfies(session.toolchain.version, flags.go)) {
      return { block, status: 'skipped', faults: [], note: `it needs Go ${flags.go}` };
    }
    if (action.kind === 'transcript') return runTranscript(action, session);
    if (action.kind === 'file') {
      if (!flags.append) await prove(session.files.partsAt(action.tracedPath ?? action.path), 'parse');
      const written = await writeFile(action, session);
      if (written.status !== 'passed') return written;
      if (action.program) return runGo(action.program, session);
      return flags.should_panic ? cannotRun(block) : written;
    }
    // A page often shows one program in several excerpts.
    const key = action.isIncluded ? hashOf({ ...action, block: 0 }) : undefined;
    const outcome = (key && passedPrograms.get(key)) || (await runGo(action, session));
    if (key && outcome.status === 'passed') passedPrograms.set(key, outcome);
    return { ...outcome, block };
  };

  for (const action of actions) {
    const outcome = await run(action);
    outcomes.set(action.block, outcome);
    if (action.kind === 'transcript') blameFiles(outcome, outcomes, session.segment);
  }
  await prove(session.files.all(), 'compile');
  return [...outcomes.values()];
}

/** A file that a failing command could not compile has failed too. */
function blameFiles({ faults }: Outcome, outcomes: Map<number, Outcome>, segment: number): void {
  const errors = faults
    .flatMap(({ mentions = [] }) => mentions)
    .filter((mention) => mention.isCompilerError && mention.segment === segment);
  for (const { block } of errors) {
    if (outcomes.get(block)?.status !== 'passed') continue;
    const mentions = errors.filter((mention) => mention.block === block);
    outcomes.set(block, { block, status: 'failed', faults: [{ message: 'Go finds fault with this file', mentions }] });
  }
}
