import { importsOf } from '../../../examples/go-syntax/source.ts';
import { isUnder } from '../../../go/module-file.ts';
import { quote } from '../../sandbox/protocol.ts';
import { commandsOf } from '../../select/plan-site.ts';
import { runTool, type Session } from './session.ts';
import { writeScript } from './write-file.ts';

/** Sets up what pages take for granted of their readers. Tells whether the command is worth another try. */
export async function addImpliedSetup(complaints: string[], session: Session): Promise<boolean> {
  const { shell, libraries, files, scenario } = session;
  const program = complaints.map((line) => /^bash: ([\w.-]+): command not found$/.exec(line)?.[1]).find(Boolean);
  if (program) {
    // Pages assume that the folder into which `go install` writes is on the PATH.
    const { status, raw } = await runTool(
      `bin=$(go env GOBIN); bin=\${bin:-$(go env GOPATH)/bin}; [ -x "$bin"/${program} ] && builtin printf %s "$bin"`,
      session,
    );
    if (status === 0) await shell.runInside(`PATH=$PATH:${quote(raw)}`, session.timeout);
    return status === 0;
  }

  // The reader of a library's README has a module that requires the library.
  const modules = [...libraries.projectModules, ...libraries.listedModules];
  const imports = files.all().flatMap(({ text }) => importsOf(text).map(({ path }) => path));
  const usesLibrary = [...imports, ...commandsOf(scenario).flat()].some((word) =>
    modules.some((module) => isUnder(module, word.replace(/@.*/, ''))),
  );
  const makesModule = commandsOf(scenario).some((words) => words.join(' ').startsWith('go mod init'));
  const isOutside = complaints.some((line) => /go\.mod file not found|cannot find main module/.test(line));
  if (!isOutside || makesModule || !usesLibrary) return false;
  const script = [writeScript('~/go.mod', libraries.goMod), writeScript('~/go.sum', libraries.goSum)];
  return (await runTool(`[ ! -e ~/go.mod ] && ${script.join(' && ')}`, session)).status === 0;
}
