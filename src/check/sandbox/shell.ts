import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import type { Readable } from 'node:stream';
import { atExit } from '../../core/at-exit.ts';
import { UsageError } from '../../core/diagnostic.ts';
import type { ShellEnvironment } from './environment.ts';
import { type Overrun, watchLimits } from './limits.ts';
import { killQuietly, killStrays } from './processes.ts';
import {
  asideScript,
  type CommandSettings,
  commandScript,
  descriptors,
  findReport,
  insideScript,
  jobsFileOf,
  launchScript,
  parseScript,
  startScript,
} from './protocol.ts';

export const outputLimitBytes = 1024 * 1024;

const startTimeout = 30_000;

export interface Execution {
  /** The output as a reader would see it, without this machine's paths. */
  output: string;
  /** The unchanged output, for paths that docproof passes back to the shell. */
  raw: string;
  status: number;
  /** Why the command did not come to its end. */
  trouble?: 'syntax' | 'timeout' | 'overflow' | 'limit';
}

interface Running {
  child: ChildProcess;
  closed: Promise<unknown>;
  hasOverrun?: boolean;
  kill(): void;
}

/**
 * The bash that runs a page. If a command ends or hangs it, a new one takes over its directory, variables and
 * functions.
 */
export class Shell {
  readonly environment: ShellEnvironment;
  /** The working directory that the shell last reported. */
  cwd = '';
  /** Counts the shells that have been started. */
  generation = 0;
  /** Counts the page's commands. */
  commandCount = 0;
  /** The limit for which the page's processes were stopped. The caller clears it after reporting it. */
  overrun: Overrun | undefined;
  readonly #mark = randomBytes(12).toString('hex');
  #running: Running | undefined;
  #output: Buffer = Buffer.alloc(0);
  #background: Buffer = Buffer.alloc(0);
  #onOutput: (() => void) | undefined;

  constructor(environment: ShellEnvironment) {
    this.environment = environment;
  }

  get shownCwd(): string {
    return this.environment.redact(this.cwd);
  }

  /** Runs a page's command. */
  async run(command: string, timeout: number, settings: CommandSettings = {}): Promise<Execution> {
    this.commandCount++;
    const parsed = await this.#send(parseScript(command), Math.max(timeout, startTimeout));
    if (parsed.status !== 0) return { ...parsed, trouble: parsed.trouble ?? 'syntax' };
    return this.#send(commandScript(command, settings), timeout);
  }

  /** Runs docproof's own commands in a subshell, which leaves the page's state alone. */
  runAside(script: string, timeout: number): Promise<Execution> {
    return this.#send(asideScript(script, this.environment.env.PATH ?? ''), timeout);
  }

  /** Runs docproof's own commands in the page's shell itself. */
  runInside(script: string, timeout: number): Promise<Execution> {
    return this.#send(insideScript(script), timeout);
  }

  /** What background jobs have printed since `clearBackgroundOutput` was last called. */
  get backgroundOutput(): string {
    return this.#redact(this.#background.toString());
  }

  clearBackgroundOutput(): void {
    this.#background = Buffer.alloc(0);
  }

  async close(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    running?.kill();
    await running?.closed;
    this.#output = Buffer.alloc(0);
  }

  async #send(script: string, timeout: number): Promise<Execution> {
    if (!this.#running) await this.#start();
    const { execution, ended } = await this.#exchange(script, timeout);
    if (ended) await this.close();
    return execution;
  }

  #exchange(script: string, timeout: number): Promise<{ execution: Execution; ended: boolean }> {
    const running = this.#running as Running;
    const { child, closed } = running;
    return new Promise((resolve) => {
      let isSettled = false;
      const settle = (length: number, status: number, ended: boolean, trouble?: Execution['trouble']): void => {
        if (isSettled) return;
        isSettled = true;
        clearTimeout(timer);
        this.#onOutput = undefined;
        const raw = this.#output.toString('utf8', 0, length);
        resolve({ execution: { output: this.#redact(raw), raw, status, trouble }, ended });
      };
      const timer = setTimeout(() => settle(this.#output.length, 124, true, 'timeout'), timeout);
      this.#onOutput = () => {
        const report = findReport(this.#output, this.#mark);
        if ((report?.start ?? this.#output.length) > outputLimitBytes) settle(outputLimitBytes, 124, true, 'overflow');
        else if (report && report.end >= 0) {
          this.cwd = report.cwd || this.cwd;
          settle(report.start, report.status, report.hasExited);
          this.#output = this.#output.subarray(report.end);
        }
      };
      void closed.then(() => settle(this.#output.length, 137, true, running.hasOverrun ? 'limit' : undefined));
      child.stdin?.write(`${script}\n`);
    });
  }

  async #start(): Promise<void> {
    const { launcher, bash, cwd, env, control, isSandboxed } = this.environment;
    const stateFile = `${control}/state`;
    const jobsFile = jobsFileOf(stateFile);
    this.generation++;
    const [program = bash, ...args] = [
      ...launcher,
      bash,
      '--noprofile',
      '--norc',
      '-c',
      launchScript,
      bash,
      this.#mark,
      jobsFile,
    ];
    const child = spawn(program, args, { cwd, env, detached: true, stdio: ['pipe', 'pipe', 'pipe', 'pipe', 'pipe'] });
    const closed = new Promise((resolve) => child.on('close', resolve).on('error', resolve));
    const stopWatching = watchLimits(child.pid ?? -1, this.environment.folder, this.environment.limits, (overrun) => {
      this.overrun = overrun;
      running.hasOverrun = true;
      kill();
    });
    const kill = atExit(() => {
      stopWatching();
      if (child.pid) killQuietly(-child.pid);
      if (!isSandboxed) killStrays(jobsFile, cwd);
      for (const stream of child.stdio) stream?.destroy();
    });
    const running: Running = { child, closed, kill };
    this.#running = running;
    const append = (before: Buffer, chunk: Buffer): Buffer =>
      before.length > 2 * outputLimitBytes ? before : Buffer.concat([before, chunk]);
    const onOutput = (chunk: Buffer): void => {
      this.#output = append(this.#output, chunk);
      this.#onOutput?.();
    };
    for (const stream of child.stdio) stream?.on('error', () => undefined);
    child.stdout?.on('data', onOutput);
    child.stderr?.on('data', onOutput);
    (child.stdio[descriptors.jobPipe] as Readable).on('data', (chunk: Buffer) => {
      this.#background = append(this.#background, chunk);
    });

    const { execution, ended } = await this.#exchange(startScript(this.#mark, stateFile), startTimeout);
    if (!ended) return;
    await this.close();
    throw new UsageError(`The shell for examples did not start: ${execution.output.trim()}`);
  }

  #redact(output: string): string {
    // A reader's bash is interactive, so its messages have neither its path nor a line number.
    return this.environment
      .redact(output)
      .replace(/^(?:\S*\/)?(?:bash|main|environment): (?:eval: )?line \d+: /gm, 'bash: ');
  }
}
