import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { sum } from '../src/core/collections.ts';
import { filesBelow } from '../src/core/files.ts';
import { packagePath } from '../src/core/package.ts';

export const docproof = [process.execPath, packagePath('bin/docproof.js')];

export interface Measurement {
  seconds: number;
  /** The peak of the resident memory of the command and all that it starts. Linux only. */
  megabytes: number;
}

function residentKilobytes(pid: number): number {
  try {
    const own = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return own + sum(children.map((child) => residentKilobytes(Number(child))));
  } catch {
    return 0;
  }
}

export function measure(
  [program = '', ...args]: string[],
  cwd: string,
  env: Record<string, string> = {},
): Promise<Measurement> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const PATH = `${dirname(process.execPath)}:${process.env.PATH}`;
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, PATH, ASTRO_TELEMETRY_DISABLED: '1', ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let [peak, output] = [0, ''];
    const sampler = setInterval(() => {
      peak = Math.max(peak, residentKilobytes(child.pid ?? 0));
    }, 100);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output = (output + chunk).slice(-4000);
      });
    }
    child.on('error', reject).on('close', (status) => {
      clearInterval(sampler);
      if (status === 0) resolve({ seconds: (performance.now() - start) / 1000, megabytes: peak / 1024 });
      else reject(new Error(`${program} ${args.join(' ')} exited with ${status}:\n${output}`));
    });
  });
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

export function megabytesIn(folder: string): number {
  return sum(filesBelow(folder).map((path) => statSync(join(folder, path)).size)) / 1e6;
}

export function printTable(title: string, rows: (string | number)[][]): void {
  const line = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(3)) : cell)).join(' | ')} |`;
  const [head = [], ...body] = rows;
  console.log(`\n${title} (${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node})\n`);
  console.log([line(head), line(head.map(() => '---')), ...body.map(line)].join('\n'));
}
