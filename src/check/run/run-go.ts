import { posix } from 'node:path';
import { slipsBetween } from '../../core/nearest.ts';
import { declaredNames, hasMain, packageOf } from '../../examples/go-syntax/source.ts';
import { blankOut, childrenOf, parseGo } from '../../examples/go-syntax/tree.ts';
import { scratchUnit } from '../compile/shell-units.ts';
import { compile, missingPackages } from '../compile/unit.ts';
import { quote } from '../machine/protocol.ts';
import type { Execution } from '../machine/shell.ts';
import type { GoAction } from '../plan/actions.ts';
import { failed, type Mention, type Outcome, outcomeOf, passed, unchecked } from './outcome.ts';
import { runProgram } from './run-program.ts';
import { excerptOf, hintFor, runTool, type Session } from './session.ts';
import { positionIn } from './written-files.ts';

export function cannotRun(block: number): Outcome {
  return unchecked(block, 'only a whole program can be run to see it panic');
}

/** Checks a `go` block or an included program, in a module of its own beside the page's workspace. */
export async function runGo(action: GoAction, session: Session): Promise<Outcome> {
  const { block, flags, goal, name, source } = action;
  const fail = (message: string, { output }: Execution): Outcome =>
    failed(block, {
      message,
      output: excerptOf(output),
      mentions: mentionsIn(output, action, session),
      hint: hintFor(session, output),
    });
  if (goal === 'parse') {
    const tree = parseGo(source);
    const isDeclaration = ({ name }: { name: string }): boolean => /^(Import|Function|Method)Decl$/.test(name);
    const parts = [true, false].map((kind) =>
      blankOut(
        source,
        childrenOf(tree.top).filter((node) => isDeclaration(node) === kind),
      ),
    );
    const parsed = await runTool(parts.map((part) => `gofmt -e >/dev/null <<<${quote(part)}`).join(' && '), session);
    if (flags.should_panic && parsed.status === 0) return cannotRun(block);
    if (flags.compile_fail) return parsed.status === 0 ? unchecked(block, 'it parses') : passed(block, 'syntax');
    return parsed.status === 0 ? passed(block, 'syntax') : fail('this is not valid Go', parsed);
  }
  const unit = await scratchUnit([{ name, text: source }], session);
  const built = await compile(unit);
  if (flags.compile_fail) {
    if (built.status === 0) return failed(block, { message: 'it compiles, but is marked compile_fail' });
    const isOwnError =
      mentionsIn(built.output, action, session).length > 0 && (await missingPackages(unit)).length === 0;
    return isOwnError ? passed(block, 'compiled') : fail('it fails before it is compiled', built);
  }
  if (built.status !== 0) return fail('it does not compile', built);
  const hasDirective = goal === 'compile' || (action.expected && action.expected.start === undefined);
  const vetted = hasDirective ? undefined : await unit.go('vet');
  if (vetted && vetted.status !== 0) return fail('go vet finds fault with it', vetted);
  if (
    packageOf(source) === 'main' &&
    !hasMain(source) &&
    declaredNames(source).some((each) => slipsBetween(each, 'main') <= 1)
  ) {
    return failed(block, { message: 'it has no func main' });
  }
  if (goal !== 'run') return passed(block, 'compiled');
  if (!hasMain(source) && !unit.hasTests)
    return failed(block, { message: 'it is to be run, but has no func main in package main' });
  return outcomeOf(block, await runProgram(unit, action, `builtin cd ${quote(unit.folder)}`, session));
}

function mentionsIn(output: string, { block, name }: GoAction, { segment }: Session): Mention[] {
  return excerptOf(output.replaceAll('<standard input>', name)).flatMap((text): Mention[] => {
    const position = positionIn(text);
    if (!position || posix.basename(position.path) !== name) return [];
    return [{ segment, block, line: position.line, text: text.trim(), isCompilerError: position.column !== undefined }];
  });
}
