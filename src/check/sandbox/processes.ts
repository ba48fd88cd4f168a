import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';

export function killQuietly(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // The process has already ended.
  }
}

/**
 * Kills what an unsandboxed page left running: its jobs' process groups, and any daemon that still has the page's HOME.
 */
export function killStrays(jobsFile: string, home: string): void {
  const jobs = existsSync(jobsFile) ? readFileSync(jobsFile, 'utf8').split('\n').map(Number) : [];
  for (const job of jobs) if (job > 1) killQuietly(-job);
  rmSync(jobsFile, { force: true });
  if (!existsSync('/proc/self')) return;
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      if (readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0').includes(`HOME=${home}`)) killQuietly(Number(pid));
    } catch {
      // The process belongs to another user, or has ended.
    }
  }
}
