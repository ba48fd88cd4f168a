import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';

export function killQuietly(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** Without a sandbox, jobs have groups of their own, and a daemon can leave even those. It still has its HOME. */
export function killStrays(jobsFile: string, home: string): void {
  const jobs = existsSync(jobsFile) ? readFileSync(jobsFile, 'utf8').split('\n').map(Number) : [];
  for (const job of jobs) if (job > 1) killQuietly(-job);
  rmSync(jobsFile, { force: true });
  if (!existsSync('/proc/self')) return;
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      if (readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0').includes(`HOME=${home}`)) killQuietly(Number(pid));
    } catch {
      // Another user's, or gone.
    }
  }
}
