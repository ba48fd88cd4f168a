import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { packagePath } from '../../core/package.ts';
import { UsageError } from '../../core/problem.ts';
import { atExit } from '../../core/scratch.ts';
import { killQuietly, killStrays } from './processes.ts';
import type { Stage } from './stage.ts';

export const outputLimitBytes = 1024 * 1024;

export interface Execution {
  output: string;
  status: number;
  /** Why the command did not come to its end. */
  trouble?: 'syntax' | 'timeout' | 'overflow';
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * Node's pipes are sockets, which /dev/stdout cannot open, so output passes through cat. Descriptor 62 carries the
 * output of background jobs. Descriptor 4 closes when docproof dies, however it dies, and that ends the group.
 */
const launch = `
(read -r _ <&4; for job in $(cat "$2"); do kill -KILL -- "-$job"; done; kill -KILL 0) >/dev/null 2>&1 3>&- &
exec 62> >(exec cat >&3)
{ "$0" --noprofile --norc -s; printf '\\n%s exit %d\\n' "$1" $?; } 2>&1 | cat`;

interface Running {
  child: ChildProcess;
  closed: Promise<unknown>;
  kill(): void;
}

/** One bash for a page. When a command ends or hangs it, a new one takes over its directory, variables and functions. */
export class Shell {
  readonly stage: Stage;
  readonly #mark = randomBytes(12).toString('hex');
  #running: Running | undefined;
  #output: Buffer = Buffer.alloc(0);
  #background: Buffer = Buffer.alloc(0);
  #onOutput: (() => void) | undefined;

  constructor(stage: Stage) {
    this.stage = stage;
  }

  /** Runs a page's command. With `inBackground`, its output goes to `backgroundOutput`. */
  async run(command: string, timeout: number, inBackground = false): Promise<Execution> {
    const parsed = await this.#send(`__docproof_parse ${quote(command)}`, timeout);
    if (parsed.status !== 0) return { ...parsed, trouble: parsed.trouble ?? 'syntax' };
    const redirection = inBackground ? '</dev/null >&62 2>&1' : '</dev/null';
    const script = `{ __docproof_before ${inBackground ? 'job' : ''} && :; } 2>/dev/null; { ${command}\n} ${redirection}\n{ __docproof_after $?; } 2>/dev/null`;
    return this.#send(script, timeout);
  }

  /** Runs docproof's own commands in a subshell, which leaves the page's state alone. */
  runAside(script: string, timeout: number): Promise<Execution> {
    const subshell = `(builtin set +eu +o noclobber; builtin unalias -a; PATH=${quote(this.stage.env.PATH ?? '')}; builtin eval ${quote(script)}) </dev/null >&63 2>&1`;
    return this.#send(`if ${subshell}; then __docproof_report done 0; else __docproof_report done $?; fi`, timeout);
  }

  /** What background jobs have printed since it was last cleared. */
  get backgroundOutput(): string {
    return this.#decode(this.#background);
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
    const { child, closed } = this.#running as Running;
    return new Promise((resolve) => {
      let isSettled = false;
      const settle = (length: number, status: number, ended: boolean, trouble?: Execution['trouble']): void => {
        if (isSettled) return;
        isSettled = true;
        clearTimeout(timer);
        this.#onOutput = undefined;
        resolve({ execution: { output: this.#decode(this.#output.subarray(0, length)), status, trouble }, ended });
      };
      const timer = setTimeout(() => settle(this.#output.length, 124, true, 'timeout'), timeout);
      this.#onOutput = () => {
        const start = this.#output.indexOf(`\n${this.#mark} `);
        const end = start < 0 ? -1 : this.#output.indexOf('\n', start + 1);
        if ((start < 0 ? this.#output.length : start) > outputLimitBytes)
          settle(outputLimitBytes, 124, true, 'overflow');
        else if (end >= 0) {
          const [, event, status] = this.#output.toString('latin1', start + 1, end).split(' ');
          settle(start, Number(status), event === 'exit');
          this.#output = this.#output.subarray(end + 1);
        }
      };
      void closed.then(() => settle(this.#output.length, 137, true));
      child.stdin?.write(`${script}\n`);
    });
  }

  async #start(): Promise<void> {
    const { launcher, bash, cwd, env, control, isSandboxed } = this.stage;
    const jobsFile = `${control}/state.jobs`;
    const [program = bash, ...args] = [
      ...launcher,
      bash,
      '--noprofile',
      '--norc',
      '-c',
      launch,
      bash,
      this.#mark,
      jobsFile,
    ];
    const child = spawn(program, args, { cwd, env, detached: true, stdio: ['pipe', 'pipe', 'pipe', 'pipe', 'pipe'] });
    const closed = new Promise((resolve) => child.on('close', resolve).on('error', resolve));
    const kill = atExit(() => {
      if (child.pid) killQuietly(-child.pid);
      if (!isSandboxed) killStrays(jobsFile, cwd);
      for (const stream of child.stdio) stream?.destroy();
    });
    this.#running = { child, closed, kill };
    const append = (before: Buffer, chunk: Buffer): Buffer =>
      before.length > 2 * outputLimitBytes ? before : Buffer.concat([before, chunk]);
    const onOutput = (chunk: Buffer): void => {
      this.#output = append(this.#output, chunk);
      this.#onOutput?.();
    };
    for (const stream of child.stdio) stream?.on('error', () => undefined);
    child.stdout?.on('data', onOutput);
    child.stderr?.on('data', onOutput);
    (child.stdio[3] as Readable).on('data', (chunk: Buffer) => {
      this.#background = append(this.#background, chunk);
    });

    const driver = readFileSync(packagePath('src/check/machine/driver.sh'), 'utf8');
    const settings = `__docproof_mark=${this.#mark} __docproof_state=${quote(`${control}/state`)}`;
    const { execution, ended } = await this.#exchange(`${settings}\n${driver}\n__docproof_report done 0`, 30_000);
    if (!ended) return;
    await this.close();
    throw new UsageError(`The shell for examples did not start: ${execution.output.trim()}`);
  }

  #decode(bytes: Buffer): string {
    // A reader's bash is interactive, and names neither its path nor a line.
    return this.stage
      .disguise(bytes.toString())
      .replace(/^(?:\S*\/)?(?:bash|main|environment): (?:eval: )?line \d+: /gm, 'bash: ');
  }
}
