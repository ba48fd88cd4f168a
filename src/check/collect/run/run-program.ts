import { causes, helpFor, type Reason, varies } from '../../../examples/causes.ts';
import type { RunComment } from '../../../examples/gfmrun.ts';
import type { GoExample } from '../../../examples/types.ts';
import type { Flags } from '../../../page/types.ts';
import { align } from '../../compare/align.ts';
import { showsFailure } from '../../compare/failures.ts';
import { differsOnlyInForm } from '../../compare/form.ts';
import { outputMatches } from '../../compare/match-output.ts';
import { compileOrNothing } from '../../compare/matcher.ts';
import { visibleLines } from '../../compare/normalize.ts';
import { sample, variationIn } from '../../compare/variation.ts';
import { type Fault, faulted, letOff, type Outcome, outcomeOf } from '../../facts.ts';
import { endless } from '../../rules/suppressions/endless.ts';
import { illustration } from '../../rules/suppressions/illustration.ts';
import { lacking } from '../../rules/suppressions/lacking.ts';
import { saidToDiffer } from '../../rules/suppressions/may-differ.ts';
import { otherForm } from '../../rules/suppressions/other-form.ts';
import { varyingOutput } from '../../rules/suppressions/varying-output.ts';
import { quote } from '../../sandbox/protocol.ts';
import type { Execution } from '../../sandbox/shell.ts';
import type { Unit } from '../compile/unit.ts';
import { lackIn } from './missing.ts';
import { excerptOf, matcherFor, runTool, type Session, troubleWith } from './session.ts';

/** What a program must do when it is run. */
export interface Expectation extends Pick<GoExample, 'name' | 'expected' | 'runComment'> {
  block: number;
  flags: Flags;
  args?: string[];
  source?: string;
  /** docproof made a program of it. */
  isFragment?: boolean;
  /** It is run away from its folder, with only the small text files from there. */
  isAway?: boolean;
  /** The page shows only a part of the program, and so may show only a part of what it prints. */
  isExcerpt?: boolean;
}

/** How much a program may write to a file, in blocks of 1 KiB. Its stderr is one. */
const mostBlocks = 16_384;
/** For a program that is run on a guess, in milliseconds. */
const guessTimeout = 15_000;

interface Printed extends Execution {
  errors: string;
}

const programPath = ({ shell }: Session): string => `${shell.stage.control}/example`;

export function link(unit: Unit, session: Session): Promise<Execution> {
  const program = unit.isOnHost ? `${session.shell.stage.folder}/control/example` : programPath(session);
  if (unit.hasTests) return unit.go('test', '-vet=off', '-c', '-o', program);
  // Unlike go build, go run keeps what it has linked, which gives 8% on the tutorial benchmark. -exec only copies it.
  return unit.go('run', '-exec', `sh -c 'cp "$1" "$0"' "${program}"`);
}

/** Links a unit that compiles, unless that has been done, and runs it after `enter`, a script that goes to the right folder. */
export async function runProgram(
  unit: Unit,
  expectation: Expectation,
  enter: string,
  session: Session,
  alreadyLinked?: Execution,
): Promise<Outcome> {
  const { block, expected, flags, runComment, args = runComment?.args ?? [] } = expectation;
  const program = programPath(session);
  const stderr = `${session.shell.stage.control}/stderr`;
  const linked = alreadyLinked ?? (await link(unit, session));
  if (linked.status !== 0)
    return faulted(block, { rule: 'compile', message: 'it does not link', output: excerptOf(linked.output) });

  // An Output comment is about stdout, as in Go's examples; a .out file has both streams in their order.
  const isMerged = expected !== undefined && (expected.start === undefined || expected.outputBlock !== undefined);
  const call = [program, ...args].map(quote).join(' ');
  const script = isMerged ? call : `ulimit -f ${mostBlocks}; ${call} 2>${quote(stderr)}`;
  const timeout =
    flags.timeout ?? (expected?.outputBlock?.isGuess ? Math.min(session.timeout, guessTimeout) : session.timeout);
  const run = async (): Promise<Printed> => {
    const ran = await session.shell.runAside(`${enter} && { ${script}; }`, timeout);
    return {
      ...ran,
      errors: isMerged || ran.trouble ? '' : (await runTool(`head -c 100000 ${quote(stderr)}`, session)).output,
    };
  };
  const first = await run();
  const faults = faultsOf(expectation, first, timeout, unit.hasTests, session);
  const isGuess = expected?.outputBlock?.isGuess;
  const because = expected?.lines[0] ?? expectation.name;
  const excused = ({ name }: { name: string }, reason: Reason): Outcome =>
    letOff(block, faults, { rule: name, because, reason }, 'compiled');
  const sameInOtherForm = faults[0] && otherForm(faults[0]);
  if (sameInOtherForm) return letOff(block, faults, sameInOtherForm, 'ran');
  if (faults.length > 0 && expectation.isFragment && first.status === 0 && (first.output + first.errors).trim() === '')
    return letOff(block, faults, {
      rule: illustration.name,
      because,
      reason: { note: 'it prints nothing', cause: causes.illustratedOutput },
    });
  const unsteady = first.status === 0 && faults[0] ? whyUnsteady(faults[0], expectation) : undefined;
  if (unsteady) return excused(varyingOutput, { note: unsteady, cause: varies() });
  const lack =
    faults.length > 0 && first.status !== 0 ? await lackIn('', first.output + first.errors, session) : undefined;
  if (lack && !lack.isTypo) {
    if (isGuess || expectation.isFragment || expectation.isAway) return excused(lacking, lack);
    return faulted(block, ...faults.map((fault) => ({ ...fault, help: helpFor(lack.cause) })));
  }
  if (faults.length === 0 || !expected || !isGuess) return outcomeOf(block, faults);

  // Only the prose said that the next block is its output.
  if (first.trouble) return excused(endless, { note: 'it does not end by itself', cause: causes.endless });
  const samples = await sample([visibleLines(first.output)], async () => visibleLines((await run()).output));
  const variation = variationIn(expected.lines, samples, matcherFor(session, '', flags, true));
  if (variation) return excused(varyingOutput, variation);
  return expected.mayDiffer
    ? letOff(block, faults, saidToDiffer(expected.mayDiffer), 'compiled')
    : faulted(block, ...faults);
}

/** What a program prints of its own file or of the clock is another for its author. */
function whyUnsteady({ difference = [] }: Fault, { source = '', isFragment }: Expectation): string | undefined {
  const [shown = '', printed = ''] = ['removed', 'added'].map((change) =>
    difference.flatMap((line) => (line.change === change ? line.text : [])).join('\n'),
  );
  if (/\bmain\.go(:\d|")/.test(printed) && !shown.includes('main.go')) return 'it prints a place in its own source';
  const differsInFigures = printed !== '' && shown.replace(/\d+/g, '0') === printed.replace(/\d+/g, '0');
  return isFragment && differsInFigures && source.includes('time.Now()') ? 'it prints what the clock says' : undefined;
}

function faultsOf(expectation: Expectation, ran: Printed, timeout: number, isTest: boolean, session: Session): Fault[] {
  const { name, expected, flags, runComment } = expectation;
  const { status, output, errors } = ran;
  const fault = (rule: string, message: string, help?: string): Fault[] => [
    { rule, message, output: excerptOf(output + errors), help },
  ];
  const trouble = troubleWith(ran, timeout);
  if (trouble) return [{ ...trouble, command: `go run ${name}` }];
  const hasPanicked = status !== 0 && /^(panic|fatal error): /m.test(output + errors);
  if (flags.should_panic && !hasPanicked) return fault('should-panic', 'it does not panic, but is marked should_panic');
  const unmet = runComment && unmetPattern(runComment, output, errors);
  if (unmet) return fault('output', unmet);
  if (runComment?.error !== undefined) return [];

  const ending = `exit status ${status}`;
  const showsEnding = status !== 0 && expected?.lines.some((line) => line.trim() === ending) === true;
  const isMeant = flags.should_panic || showsEnding || (expected?.outputBlock && showsFailure(expected.lines));
  if (status !== 0 && !isMeant) {
    const help = hasPanicked
      ? 'If it is meant to, mark the block should_panic.'
      : `If it is meant to, end its output with "${ending}".`;
    return fault('exit-status', `it exits with status ${status}`, isTest || runComment ? undefined : help);
  }
  const outputs = [output, output + errors].map((text) => [...visibleLines(text), ...(showsEnding ? [ending] : [])]);
  // A page seldom shows all of a panic's trace.
  const traceless = hasPanicked
    ? outputs.map((lines) => lines.slice(0, lines.findIndex((line) => /^(panic|fatal error): /.test(line)) + 1))
    : [];
  return compareOutput(expectation, [...outputs, ...traceless.filter((lines) => lines.length > 0)], session);
}

function unmetPattern({ output, error }: RunComment, stdout: string, stderr: string): string | undefined {
  for (const [pattern, printed, what] of [
    [output, stdout, 'output'],
    [error, stderr, 'error'],
  ] as const) {
    if (pattern === undefined) continue;
    const regexp = compileOrNothing(pattern);
    // Authors write such text as it is printed, brackets and all.
    if (printed.includes(pattern)) continue;
    if (!regexp) return `the "${what}" of the comment above it is no Go regexp`;
    if (!regexp.matcher(printed).find())
      return `the ${what} does not match ${JSON.stringify(pattern)}, as the comment above it asks`;
  }
  return undefined;
}

function compareOutput(
  { expected, flags, name, isFragment, isExcerpt }: Expectation,
  outputs: string[][],
  session: Session,
): Fault[] {
  if (!expected) return [];
  const { exact } = { ...flags, ...expected.outputBlock?.flags };
  const matcher = matcherFor(session, '', { exact }, expected.outputBlock?.isGuess);
  const unordered = expected.unordered || flags.unordered === true;
  const fromFirstText = (lines: string[]): string[] =>
    expected.start === undefined || flags.exact
      ? lines
      : lines.slice(
          Math.max(
            0,
            lines.findIndex((line) => line.trim()),
          ),
        );
  const matches = (lines: string[]): boolean =>
    outputs.some((actual) => outputMatches(fromFirstText(lines), fromFirstText(actual), matcher, unordered));
  if (matches(expected.lines) || (expected.literally && matches(expected.literally))) return [];
  if (isExcerpt && expected.outputBlock && !exact && matches(['...', ...expected.lines, '...'])) return [];
  // Above the line that prints, a comment often gives the value alone.
  const isValue = (line: string): boolean => outputs.flat().some((each) => each.endsWith(` ${line.trim()}`));
  if (isFragment && expected.precedesCode && expected.lines.every(isValue)) return [];
  const actual = outputs.find((lines) => lines.some((line) => !line.startsWith('exit status'))) ?? outputs[0] ?? [];
  const isMendable = expected.start === undefined || expected.linePrefix !== undefined;
  return [
    {
      rule: 'output',
      message: `the output differs from ${expected.start === undefined ? name.replace(/\.go$/, '.out') : expected.outputBlock ? 'the page' : 'the Output comment'}`,
      offset: expected.start,
      isInOutputBlock: expected.outputBlock && true,
      shownFrom: isMendable ? expected.shownFrom : undefined,
      command: `go run ${name}`,
      difference: align(expected.lines, actual, matcher, unordered),
      isOnlyForm: !exact && !expected.isFollowed && differsOnlyInForm(expected.lines, actual, matcher, unordered),
      help: expected.isFollowed
        ? 'As go vet demands of an Example, no other comment may follow the Output comment.'
        : undefined,
      correction: isMendable ? {} : undefined,
    },
  ];
}
