import type { RunComment } from '../../examples/gfmrun.ts';
import type { GoExample } from '../../examples/types.ts';
import type { Flags } from '../../page/types.ts';
import { align } from '../compare/align.ts';
import { outputMatches } from '../compare/match-output.ts';
import { compileOrNothing } from '../compare/matcher.ts';
import { visibleLines } from '../compare/normalize.ts';
import type { Unit } from '../compile/unit.ts';
import { quote } from '../machine/protocol.ts';
import type { Fault } from './outcome.ts';
import { excerptOf, hintFor, matcherFor, runTool, type Session, troubleWith } from './session.ts';

/** What a program must do when it is run. */
export interface Expectation extends Pick<GoExample, 'name' | 'expected' | 'runComment'> {
  flags: Flags;
  args?: string[];
}

/** How much a program may write to a file, in blocks of 1 KiB. Its stderr is one. */
const mostBlocks = 16_384;

/** Links a unit that compiles, and runs it after `enter`, a script that goes to the right folder. */
export async function runProgram(
  unit: Unit,
  expectation: Expectation,
  enter: string,
  session: Session,
): Promise<Fault[]> {
  const { name, expected, flags, runComment, args = runComment?.args ?? [] } = expectation;
  const [program, stderr] = ['program', 'stderr'].map((file) => `${session.shell.stage.control}/${file}`) as [
    string,
    string,
  ];
  const fault = (message: string, output: string): Fault[] => [
    { message, output: excerptOf(output), hint: hintFor(session, output) },
  ];
  const linked = await (unit.hasTests
    ? unit.go('test', '-vet=off', '-c', '-o', program)
    : unit.go('build', '-o', program));
  if (linked.status !== 0) return fault('it does not link', linked.output);

  const timeout = flags.timeout ?? session.timeout;
  // An Output comment is about stdout, as in Go's examples; a .out file has both streams in their order.
  const hasOutFile = expected !== undefined && expected.start === undefined;
  const call = [program, ...args].map(quote).join(' ');
  const script = hasOutFile ? call : `ulimit -f ${mostBlocks}; ${call} 2>${quote(stderr)}`;
  const ran = await session.shell.runAside(`${enter} && { ${script}; }`, timeout);
  const trouble = troubleWith(ran, timeout);
  if (trouble) return [{ ...trouble, command: `go run ${name}` }];
  const errors = hasOutFile ? '' : (await runTool(`head -c 100000 ${quote(stderr)}`, session)).output;
  const whole = ran.output + errors;
  const hasPanicked = ran.status !== 0 && /^(panic|fatal error): /m.test(hasOutFile ? ran.output : errors);
  if (flags.should_panic && !hasPanicked) return fault('it does not panic, but is marked should_panic', whole);

  const unmet = runComment && unmetPattern(runComment, ran.output, errors);
  if (unmet) return fault(unmet, whole);
  if (runComment?.error !== undefined) return [];

  const ending = `exit status ${ran.status}`;
  const showsEnding = ran.status !== 0 && expected?.lines.some((line) => line.trim() === ending) === true;
  if (ran.status !== 0 && !flags.should_panic && !showsEnding) {
    const hint = hasPanicked
      ? 'If it is meant to, mark the block should_panic.'
      : `If it is meant to, end its Output comment with "${ending}".`;
    return fault(`it exits with status ${ran.status}`, whole).map((each) => ({
      ...each,
      hint: each.hint ?? (unit.hasTests ? undefined : hint),
    }));
  }
  const outputs = [ran.output, whole].map((output) => [...visibleLines(output), ...(showsEnding ? [ending] : [])]);
  return compareOutput(expectation, outputs, session);
}

function unmetPattern({ output, error }: RunComment, stdout: string, stderr: string): string | undefined {
  for (const [pattern, printed, what] of [
    [output, stdout, 'output'],
    [error, stderr, 'error'],
  ] as const) {
    if (pattern === undefined) continue;
    const regexp = compileOrNothing(pattern);
    if (!regexp) return `the "${what}" of the comment above it is no Go regexp`;
    if (!regexp.matcher(printed).find())
      return `the ${what} does not match ${JSON.stringify(pattern)}, as the comment above it asks`;
  }
  return undefined;
}

function compareOutput({ expected, flags, name }: Expectation, outputs: string[][], session: Session): Fault[] {
  if (!expected) return [];
  const matcher = matcherFor(session, '', flags);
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
  const actual = outputs.find((lines) => lines.length > 0) ?? [];
  const isMendable = expected.start === undefined || expected.linePrefix !== undefined;
  return [
    {
      message: `the output differs from ${expected.start === undefined ? name.replace(/\.go$/, '.out') : 'the Output comment'}`,
      offset: expected.start,
      shownFrom: isMendable ? expected.shownFrom : undefined,
      command: `go run ${name}`,
      difference: align(expected.lines, actual, matcher, unordered),
      hint: expected.isFollowed
        ? 'As go vet demands of an Example, no other comment may follow the Output comment.'
        : undefined,
      correction: isMendable ? {} : undefined,
    },
  ];
}
