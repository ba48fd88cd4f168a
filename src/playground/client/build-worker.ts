import { messageOf } from '../../core/diagnostic.ts';
import { fetchOk } from '../../core/dom.ts';
import { BuildRefusal, buildOrder, packageAt, testPackagesOf, withoutTests } from '../packages.ts';
import { testMainFor } from '../test-main.ts';
import { GoTools, ToolFailure } from './go-tools.ts';
import { withMemoryLimit } from './memory-limit.ts';
import type { BuildReply, BuildRequest, CompileError } from './messages.ts';

const reply = (message: BuildReply): void => postMessage(message);
let current: { manifestUrl: string; tools: GoTools } | undefined;
let last: { inputs: string; module: WebAssembly.Module } | undefined;

async function build({ program, verb, target, manifestUrl }: BuildRequest): Promise<BuildReply> {
  if (current?.manifestUrl !== manifestUrl) {
    current = { manifestUrl, tools: new GoTools(await (await fetchOk(manifestUrl)).json(), manifestUrl) };
  }
  const { tools } = current;
  const { packages } = tools.manifest;
  const own = packageAt(program, target);
  const tests = testPackagesOf(own);
  const tops = verb === 'test' ? [...tests, testMainFor(tests)] : [withoutTests(own)];
  const { locals, shipped } = buildOrder(program, tops, (path) => Object.hasOwn(packages, path));
  const inputs = JSON.stringify([locals, program.files, manifestUrl]);
  if (last?.inputs !== inputs) {
    await tools.load(shipped, (loaded, total) => reply({ type: 'progress', loaded, total }));
    reply({ type: 'compiling' });
    last = { inputs, module: await WebAssembly.compile(withMemoryLimit(await tools.build(locals, program.files))) };
  }
  return { type: 'built', module: last.module };
}

/** Returns a path as the go command prints it, relative to the current directory. */
function relativeTo(cwd: string, path: string): string {
  const [from, to] = [cwd.split('/'), path.split('/')];
  const shared = from.findIndex((name, index) => name !== to[index]);
  const steps = shared < 0 ? to.slice(from.length) : [...from.slice(shared).map(() => '..'), ...to.slice(shared)];
  return steps.length === 1 ? `./${steps[0]}` : steps.join('/');
}

function explain(error: unknown, { cwd }: BuildRequest): BuildReply {
  if (!(error instanceof BuildRefusal || error instanceof ToolFailure)) {
    return { type: 'broken', message: messageOf(error) };
  }
  const location =
    error instanceof BuildRefusal && error.location ? `${error.location.path}:${error.location.line}:1: ` : '';
  const diagnostics: CompileError[] = [];
  const output = `${location}${error.message.trimEnd()}\n`.replace(
    /^(\t?)(\/.*?\.go):(\d+):(?:(\d+):)? (.*)/gm,
    (whole, indent, path, line, column = '1', message) => {
      if (!indent) diagnostics.push({ path, line: Number(line), column: Number(column), message });
      return whole.replace(path, () => relativeTo(cwd, path));
    },
  );
  return { type: 'refused', output, diagnostics };
}

addEventListener('message', async ({ data }: MessageEvent<BuildRequest>) => {
  reply(await build(data).catch((error: unknown) => explain(error, data)));
});
