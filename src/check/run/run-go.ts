import { posix } from 'node:path';
import { languageOf } from '../../core/go-version.ts';
import { hashOf } from '../../core/hash.ts';
import { hasMain } from '../../examples/go-source.ts';
import { goModRequiring } from '../../go/modules.ts';
import { align } from '../compare/align.ts';
import { outputMatches } from '../compare/match-output.ts';
import { visibleLines } from '../compare/normalize.ts';
import { type Execution, quote } from '../machine/shell.ts';
import type { GoAction } from '../plan/actions.ts';
import { type Fault, type Mention, type Outcome, outcomeOf, syntaxOnly } from './outcome.ts';
import { pathWord, writeScript } from './run-file.ts';
import { excerptOf, hintFor, matcherFor, needsNetwork, type Session, toolTimeout, troubleWith } from './session.ts';
import { sourcePosition } from './written-files.ts';

export function cannotRun(block: number): Outcome {
  return { block, status: 'unchecked', faults: [], note: 'only a whole program can be run to see it panic' };
}

/** Checks a `go` block or an included program, in a module of its own beside the page's workspace. */
export async function runGo(action: GoAction, session: Session): Promise<Outcome> {
  const { block, flags, goal, name, source } = action;
  const faultFrom = (message: string, { output }: Execution): Fault => ({
    message,
    output: excerptOf(output),
    mentions: mentionsIn(output, action, session),
    hint: hintFor(session, output),
  });
  const fail = (message: string, execution: Execution): Outcome => outcomeOf(block, [faultFrom(message, execution)]);

  if (goal === 'parse') {
    const parsed = await parseFragment(source, session);
    if (flags.should_panic && parsed.status === 0) return cannotRun(block);
    if (!flags.compile_fail) {
      return parsed.status === 0 ? { ...outcomeOf(block, []), note: syntaxOnly } : fail('this is not valid Go', parsed);
    }
    const note = 'it parses, and only a whole file can be compiled';
    return parsed.status === 0 ? { block, status: 'unchecked', faults: [], note } : outcomeOf(block, []);
  }

  const folder = quote(`${session.shell.stage.control}/go-${hashOf(name, source).slice(0, 8)}`);
  const [os, architecture] = session.toolchain.platform.split('/');
  const inFolder = (script: string, timeout = toolTimeout(session)): Promise<Execution> =>
    session.shell.runAside(
      `builtin cd ${folder} && export GOFLAGS=-mod=mod GOWORK=off GOOS=${os} GOARCH=${architecture} && ${script}`,
      timeout,
    );
  await session.shell.runAside(`mkdir -p ${folder}`, toolTimeout(session));
  const file = quote(`./${name}`);
  const built = await inFolder(
    `${moduleScript(action, session)} && ${writeScript(file, source)} && ${buildCommand(action, file)}`,
  );
  if (flags.compile_fail) {
    if (built.status === 0) return outcomeOf(block, [{ message: 'it compiles, but is marked compile_fail' }]);
    const isCompilerError = mentionsIn(built.output, action, session).length > 0 && !needsNetwork(built.output);
    return !isCompilerError ? fail('it fails before it is compiled', built) : outcomeOf(block, []);
  }
  if (built.status !== 0) return fail('it does not compile', built);
  // Go's own test runner, whose first-line directives these are, does not vet.
  const hasDirective = goal === 'compile' || (action.expected && action.expected.start === undefined);
  const vetted = hasDirective ? undefined : await inFolder(`go vet ${file}`);
  if (vetted && vetted.status !== 0) return fail('go vet finds fault with it', vetted);
  if (goal !== 'run') return { ...outcomeOf(block, []), note: 'compiled, not run' };
  if (!hasMain(source) && !name.endsWith('_test.go')) {
    return outcomeOf(block, [{ message: 'it is to be run, but has no func main in package main' }]);
  }

  const timeout = flags.timeout ?? session.timeout;
  // As in Go's examples, an Output comment is about stdout; but a page may show what stderr adds.
  const ran = await inFolder(hasDirective ? './program' : 'ulimit -f 16384; ./program 2>stderr', timeout);
  const trouble = troubleWith(ran, timeout);
  if (trouble) return outcomeOf(block, [{ ...trouble, command: `go run ${name}` }]);
  const errors = hasDirective ? '' : (await inFolder('head -c 100000 stderr')).output;
  const whole = { ...ran, output: ran.output + errors };
  const hasPanicked = ran.status !== 0 && /^(panic|fatal error): /m.test(hasDirective ? ran.output : errors);
  if (flags.should_panic && !hasPanicked) return fail('it does not panic, but is marked should_panic', whole);
  if (!flags.should_panic && ran.status !== 0) return fail(`it exits with status ${ran.status}`, whole);
  return outcomeOf(block, compareOutput(action, [ran.output, whole.output], session));
}

function compareOutput({ expected, flags, name }: GoAction, outputs: string[], session: Session): Fault[] {
  if (!expected) return [];
  const matcher = matcherFor(session, '', flags);
  const unordered = expected.unordered || flags.unordered === true;
  const candidates = outputs.map(visibleLines);
  if (candidates.some((actual) => outputMatches(expected.lines, actual, matcher, unordered))) return [];
  const actual = candidates.find((lines) => lines.length > 0) ?? [];
  const message = `the output differs from ${expected.start === undefined ? name.replace(/\.go$/, '.out') : 'the Output comment'}`;
  const difference = align(expected.lines, actual, matcher, unordered);
  return [
    {
      message,
      offset: expected.start,
      shownFrom: expected.shownFrom,
      command: `go run ${name}`,
      difference,
      correction: {},
    },
  ];
}

function moduleScript({ localModules }: GoAction, { scenario, toolchain }: Session): string {
  const goMod = `${goModRequiring(scenario.modules)}\ngo ${languageOf(toolchain.version)}\n`;
  const replacements = localModules.map(
    ([path, folder]) => `builtin printf 'replace %s => "%s"\\n' ${quote(path)} ${pathWord(folder)} >>go.mod`,
  );
  return [writeScript('go.mod', goMod), ...replacements].join(' && ');
}

/** Naming the file passes over its build constraints, with which authors keep such programs out of their own builds. */
function buildCommand({ name, source, goal, isIncluded }: GoAction, file: string): string {
  if (name.endsWith('_test.go')) return `go test -c -o program ${file}`;
  // `go list -export` compiles without linking: an included file may be a part of a program.
  const links = goal === 'run' ? hasMain(source) : goal === 'vet' && !isIncluded && !hasMain(source);
  return links ? `go build -o program ${file}` : `go list -export ${file} >/dev/null`;
}

/** gofmt takes declarations or statements. A block with both passes if each kind does, with the other blanked out. */
async function parseFragment(source: string, session: Session): Promise<Execution> {
  const parse = (text: string): Promise<Execution> =>
    session.shell.runAside(`builtin printf %s ${quote(text)} | gofmt -e >/dev/null`, toolTimeout(session));
  const whole = await parse(source);
  if (whole.status === 0) return whole;
  const pieces = source.split(/^(import \(\n.*?^\)|import [^\n(]*$|func [^\n]*\}[ \t]*(?:\/\/[^\n]*)?$|func .*?^\})/ms);
  if (pieces.length === 1) return whole;
  const only = (parity: number): string =>
    pieces.map((piece, index) => (index % 2 === parity ? piece : piece.replace(/[^\n]/g, ''))).join('');
  const declarations = await parse(only(1));
  return declarations.status === 0 ? parse(only(0)) : declarations;
}

function mentionsIn(output: string, { block, name }: GoAction, { segment }: Session): Mention[] {
  return excerptOf(output.replaceAll('<standard input>', name)).flatMap((text): Mention[] => {
    const [, path = '', line, column] = sourcePosition.exec(text) ?? [];
    if (posix.basename(path) !== name) return [];
    return [{ segment, block, line: Number(line), text: text.trim(), isCompilerError: column !== undefined }];
  });
}
