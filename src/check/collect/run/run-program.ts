import { excerptOf } from '../../compare/go-output.ts';
import { visibleLines } from '../../compare/normalize.ts';
import { compareProgram, type Expectation, type Printed } from '../../compare/program.ts';
import { sample, variationIn } from '../../compare/variation.ts';
import type { ProgramFact } from '../../facts.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { Execution } from '../../sandbox/shell.ts';
import { failuresAmong } from '../../select/further-work.ts';
import type { Unit } from '../compile/unit.ts';
import { findMissing } from './missing.ts';
import { matcherFor, runTool, type Session } from './session.ts';

/** How much a program may write to a file, in blocks of 1 KiB. This also bounds its stderr, which goes to a file. */
const mostBlocks = 16_384;
/** The time limit of a program that is run only because the prose seems to show its output, in milliseconds. */
const guessTimeout = 15_000;

interface Start {
  /** A script that changes to the folder in which the program is to run. */
  enter: string;
  args?: string[];
  /** The result of linking, if that has been done. */
  linked?: Execution;
}

export const programPath = ({ shell }: Session): string => `${shell.environment.control}/example`;

/** Links a unit into the file `programPath`. */
export function link(unit: Unit, session: Session): Promise<Execution> {
  const program = unit.isOnHost ? `${session.shell.environment.folder}/control/example` : programPath(session);
  if (unit.hasTests) return unit.go('test', '-vet=off', '-c', '-o', program);
  // Unlike go build, go run keeps what it has linked, which gives 8% on the tutorial benchmark. -exec only copies it.
  return unit.go('run', '-exec', `sh -c 'cp "$1" "$0"' "${program}"`);
}

export function notStarted(
  expectation: Expectation,
  mismatch: 'no-main' | 'no-link',
  printed: string[] = [],
): ProgramFact {
  return { kind: 'program', ...expectation, mismatch, printed, status: 1, timeout: 0 };
}

/** Runs a unit that compiles, and compares what it does with what the page says. */
export async function runProgram(
  unit: Unit,
  expectation: Expectation,
  start: Start,
  session: Session,
): Promise<ProgramFact> {
  const { expected, flags, runComment } = expectation;
  const linked = start.linked ?? (await link(unit, session));
  if (linked.status !== 0) return notStarted(expectation, 'no-link', excerptOf(linked.output));

  // An Output comment is about stdout, as in Go's examples. A .out file or a block of output has both streams, in order.
  const isMerged = expected !== undefined && (expected.start === undefined || expected.outputBlock !== undefined);
  const isGuess = expected?.outputBlock?.isGuess;
  const stderr = quote(`${session.shell.environment.control}/stderr`);
  const call = [programPath(session), ...(start.args ?? runComment?.args ?? [])].map(quote).join(' ');
  const script = isMerged ? call : `ulimit -f ${mostBlocks}; ${call} 2>${stderr}`;
  const timeout = flags.timeout ?? (isGuess ? Math.min(session.timeout, guessTimeout) : session.timeout);
  const run = async (): Promise<Printed> => {
    const ran = await session.shell.runAside(`${start.enter} && { ${script}; }`, timeout);
    const errors = isMerged || ran.trouble ? '' : (await runTool(`head -c 100000 ${stderr}`, session)).output;
    return { ...ran, errors };
  };

  const first = await run();
  const { status, trouble, output, errors } = first;
  const { exact } = { ...flags, ...expected?.outputBlock?.flags };
  const comparison = compareProgram(expectation, first, matcherFor(session, '', { exact }, isGuess));
  const { mismatch } = comparison;
  const fact: ProgramFact = {
    kind: 'program',
    ...{ ...expectation, ...comparison, status, trouble, timeout },
    isTest: unit.hasTests,
    printed: mismatch ? excerptOf(output + errors) : [],
    missing: mismatch && status !== 0 ? await findMissing('', output + errors, session) : undefined,
  };
  if (!expected || !isGuess || failuresAmong([{ ...fact, segment: 0, block: 0 }]).length === 0) return fact;
  const samples = await sample([visibleLines(output)], async () => visibleLines((await run()).output));
  return { ...fact, variation: variationIn(expected.lines, samples, matcherFor(session, '', flags, true)) };
}
