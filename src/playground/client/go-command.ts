import { isTestFile, packageAt } from '../packages.ts';
import type { Command, Program, Target } from '../program.ts';
import type { BuildReply, BuildRequest, CompileError, RunReply, RunRequest } from './messages.ts';
import { say } from './text.ts';

/** Set by the bundler: the workers' paths from the site's root. */
declare const WORKERS: { builder: string; runner: string };

export interface Console {
  print(text: string): void;
  phase(text: string, share?: number): void;
  diagnose(diagnostics: CompileError[]): void;
  signal: AbortSignal;
}

const siteUrl = (path: string): string => new URL(`${document.body.dataset.root}${path}`, location.href).href;
/** The build worker is kept between runs, because the compiler gets faster as the browser optimizes it. */
let builder: Worker | undefined;

/**
 * Sends a request to a worker, and passes its replies to `onReply` until that returns a result. Aborting ends the
 * worker.
 */
function ask<Reply extends BuildReply | RunReply, Result>(
  worker: Worker,
  request: BuildRequest | RunRequest,
  signal: AbortSignal,
  onReply: (reply: Reply) => Result | undefined,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const fail = (message: string): void => {
      worker.terminate();
      if (worker === builder) builder = undefined;
      reject(new Error(message));
    };
    const stop = (): void => fail(say('Stopped'));
    if (signal.aborted) return stop();
    signal.addEventListener('abort', stop);
    worker.onerror = () => fail(say('NoCompiler'));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      const result = data.type === 'broken' ? fail(data.message) : onReply(data);
      if (result === undefined) return;
      signal.removeEventListener('abort', stop);
      resolve(result);
    };
    worker.postMessage(request);
  });
}

function build(
  program: Program,
  { verb, cwd }: Command,
  target: Target,
  console: Console,
): Promise<WebAssembly.Module | null> {
  builder ??= new Worker(siteUrl(WORKERS.builder), { type: 'module' });
  const request: BuildRequest = { program, verb, target, cwd, manifestUrl: siteUrl(program.manifest) };
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
  return ask(builder, request, console.signal, (reply: BuildReply) => {
    if (reply.type === 'progress') {
      console.phase(
        say('Downloading', { loaded: megabytes(reply.loaded), total: megabytes(reply.total) }),
        reply.loaded / reply.total,
      );
    }
    if (reply.type === 'compiling') console.phase(say('Compiling'));
    if (reply.type !== 'refused') return reply.type === 'built' ? reply.module : undefined;
    console.print(reply.output);
    console.diagnose(reply.diagnostics);
    return null;
  });
}

async function execute(request: RunRequest, console: Console, print: (text: string) => void): Promise<number> {
  console.phase(say('Running'));
  const runner = new Worker(siteUrl(WORKERS.runner), { type: 'module' });
  const status = await ask(runner, request, console.signal, (reply: RunReply) => {
    if (reply.type === 'output') print(reply.text);
    return reply.type === 'exit' ? reply.status : undefined;
  });
  runner.terminate();
  return status;
}

/**
 * Does and prints what `go run` or `go test` would. Returns the exit status, or undefined if `go run` fails to build.
 */
export async function runCommand(program: Program, command: Command, console: Console): Promise<number | undefined> {
  if (command.verb === 'test') return runTests(program, command, console);
  const [target] = command.targets as [Target];
  const module = await build(program, command, target, console);
  if (!module) return undefined;
  const name = (target.files?.[0] ?? target.folder).replace(/.*\/|\.go$/g, '');
  const { stdin, cwd, env, args } = command;
  const status = await execute(
    { module, args: [name, ...args], env: { ...env, PWD: cwd }, stdin, files: program.files },
    console,
    console.print,
  );
  if (status !== 0) console.print(`exit status ${status}\n`);
  return status;
}

async function runTests(program: Program, command: Command, console: Console): Promise<number> {
  const args = command.args.map((flag) => flag.replace(/^--?(?!test\.)/, '-test.'));
  const isQuiet = command.namesPackages && !args.some((flag) => /^-test\.(v|bench|list)\b/.test(flag));
  let hasFailed = false;
  for (const target of command.targets) {
    const { importPath, files } = packageAt(program, target);
    if (!files.some(isTestFile)) {
      console.print(`?   \t${importPath}\t[no test files]\n`);
      continue;
    }
    const module = await build(program, command, target, console);
    if (!module) {
      console.print(`FAIL\t${importPath} [build failed]\n`);
      hasFailed = true;
      continue;
    }
    let held = '';
    const hold = (text: string): void => {
      held += text;
    };
    const start = performance.now();
    const request = {
      module,
      args: ['test', '-test.paniconexit0', ...args],
      env: { ...command.env, PWD: target.folder },
      stdin: '',
      files: program.files,
    };
    const status = await execute(request, console, isQuiet ? hold : console.print);
    const summary = `\t${importPath}\t${((performance.now() - start) / 1000).toFixed(3)}s\n`;
    console.print(
      status === 0
        ? `ok  ${summary}`
        : `${held}${command.namesPackages ? '' : `exit status ${status}\n`}FAIL${summary}`,
    );
    hasFailed ||= status !== 0;
  }
  if (hasFailed && command.namesPackages) console.print('FAIL\n');
  return Number(hasFailed);
}
